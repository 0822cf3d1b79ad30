/* Stands in for libFuzzer: runs a target on each file named, and on each of its beginnings. */
#include "input.h"

#include <stdio.h>

int main(int argc, char **argv) {
    static uint8_t data[1 << 16];
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        expect(file);
        size_t size = fread(data, 1, sizeof data, file);
        expect(feof(file) && !fclose(file));
        for (size_t length = 0; length <= size; length++)
            LLVMFuzzerTestOneInput(data, length);
    }
    return argc < 2;
}

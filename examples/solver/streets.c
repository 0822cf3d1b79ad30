/* Makes every street of a grid one-way so that each stated trip needs at most one turn.
 * One variable a row is true when it runs east; one a column, after them, when it runs south. */
#include "example.h"

#include <stdio.h>

typedef struct {
    int row, column;
} Corner;

static Corner read_corner(int rows, int columns) {
    int row = read_number("a row", 1, rows);
    return (Corner){row, rows + read_number("a column", 1, columns)};
}

static void allow_trip(twosat *formula, Corner from, Corner to) {
    int east = to.column > from.column ? 1 : -1, south = to.row > from.row ? 1 : -1;
    if (from.row != to.row && from.column != to.column) {
        /* "(a and b) or (c and d)" multiplies out to four clauses. */
        twosat_literal row_first[] = {east * from.row, south * to.column};
        twosat_literal column_first[] = {south * from.column, east * to.row};
        for (int i = 0; i < 4; i++)
            twosat_add_or(formula, row_first[i / 2], column_first[i % 2]);
    } else if (from.column != to.column) {
        twosat_add_unit(formula, east * from.row);
    } else if (from.row != to.row) {
        twosat_add_unit(formula, south * from.column);
    }
}

int main(void) {
    int rows = read_number("a number of rows", 1, 1000000);
    int columns = read_number("a number of columns", 1, 1000000);
    twosat *formula = twosat_new(rows + columns);
    for (int left = read_number("a number of trips", 0, 10000000); left > 0; left--) {
        Corner from = read_corner(rows, columns);
        allow_trip(formula, from, read_corner(rows, columns));
    }
    bool solved = solve(formula);
    for (int row = 1; solved && row <= rows; row++)
        printf("row %d %s\n", row, twosat_value(formula, row) ? "east" : "west");
    for (int column = 1; solved && column <= columns; column++)
        printf("column %d %s\n", column, twosat_value(formula, rows + column) ? "south" : "north");
    return finish(formula, solved);
}

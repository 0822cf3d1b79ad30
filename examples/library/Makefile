CFLAGS += $(shell pkg-config --cflags labelsat)
LDLIBS += $(shell pkg-config --libs labelsat)

all: document geometry

.PHONY: all

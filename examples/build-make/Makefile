# Labels each SVG here into out/. The report keeps labels where they were in the last build.
LABELSAT ?= labelsat
LABELSAT_FLAGS ?= --halo white --strict

MAPS := $(wildcard *.svg)

all: $(MAPS:%.svg=out/%.pdf)

# One run makes all the targets of a pattern rule.
out/%.svg out/%.pdf: %.svg | out
	$(LABELSAT) $< $(LABELSAT_FLAGS) -o out/$*.svg -o out/$*.pdf --keep out/$*.json --report out/$*.json

out:
	mkdir -p $@

.PHONY: all

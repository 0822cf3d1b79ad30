#!/bin/sh
# Draws towns.csv again with each program. Needs Graphviz, gnuplot, matplotlib and R's ggplot2 and
# svglite from Debian, and on PATH vl2svg and mapshaper (npm install vega vega-lite mapshaper).
set -eu
cd "$(dirname "$0")"

awk -F, '
  NR == 1 {
    print "graph towns {"
    print "label=\"Invented towns\" labelloc=t pad=0.4"
    print "node [shape=point width=0.08 fontname=\"DejaVu Sans\" fontsize=11]"
    print "edge [color=gray fontname=\"DejaVu Sans\" fontsize=9 fontcolor=gray40]"
  }
  NR > 1 { printf "%s [xlabel=%s pos=\"%g,%g\"]\n", $1, $1, $2 * 6.5, $3 * 5 }
  NR > 2 && NR % 9 == 0 { printf "%s -- %s [label=\"road %d\"]\n", previous, $1, NR / 9 }
  { previous = $1 }
  END { print "}" }
' towns.csv | neato -n -Tsvg -o graphviz.svg

gnuplot gnuplot.gp
MPLBACKEND=svg /usr/bin/python3 matplotlib_plot.py
Rscript ggplot2.R
vl2svg vega-lite.vl.json vega-lite.svg
mapshaper towns.csv -quiet -points x=x y=y \
  -style r=3 fill=firebrick label-text=name text-anchor=start dx=5 dy=-3 font-size=12 \
  -o mapshaper.svg width=700 margin=60

# Draws towns.csv with gnuplot: one plot of points and one `with labels`.
set terminal svg size 760,560 font "DejaVu Sans,11" background "white"
set output "gnuplot.svg"
set datafile separator comma
set title "Invented towns"
set xlabel "Kilometres east"
set ylabel "Kilometres north"
set xrange [0:105]
set yrange [0:105]
plot "towns.csv" skip 1 using 2:3 with points pointtype 7 pointsize 0.6 title "Town", \
     "towns.csv" skip 1 using 2:3:1 with labels left offset 0.6,0.3 notitle

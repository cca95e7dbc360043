# Draws the docs' figures from the CSV files in the current folder.
set datafile separator ','
set grid lc '#dddddd' lt 1
ours = '#332288'
peer = '#cc6677'

set terminal svg size 640,380 font 'sans,13' background 'white'
set output 'speed_by_size.svg'
set logscale xy
set xlabel 'species'
set ylabel 'cells per second'
set format y '%g'
plot 'sizes.csv' skip 1 using 1:2 notitle with linespoints lw 2 pt 7 ps 0.6 lc rgb ours

set terminal svg size 900,480 font 'sans,11' background 'white'
set output 'work_precision.svg'
unset logscale y
set xlabel 'right-hand sides'
set ylabel 'digits'
set xrange [50:25000]
set xtics (100, '1k' 1e3, '10k' 1e4)
set yrange [0:12]
set key at screen 0.93, 0.3 Left reverse samplen 1
set multiplot layout 2,4
do for [name in 'ROBER HIRES POLLU OREGO E5 VDPOL CHEMAKZO'] {
  set title name
  of(solver) = strcol(1) eq name && (strcol(2) eq 'kindling') == solver ? column(4) : NaN
  plot 'work_precision.csv' using 6:(of(1)) title 'kindling' pt 7 ps 0.3 lc rgb ours, \
    '' using 6:(of(0)) title 'CVODE or IDA' pt 7 ps 0.3 lc rgb peer
  unset key
}
unset multiplot

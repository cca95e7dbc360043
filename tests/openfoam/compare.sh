# Runs OpenFOAM's tutorials in a folder with its own ode solver and with kindling, and compares.
source "$(dirname "$0")/common.bash"

for solver in ode kindling; do
  copy_reactor gri "gri_$solver"
  choose_chemistry "gri_$solver" "$solver" 1e-4
  run "gri_$solver" chemFoam
done
agree "chemFoam, ode's delay in s" "$(time_to_reach gri_ode 1400)" "$(time_to_reach gri_kindling 1400)" 0.01

light_flame
seconds() { awk '/^ExecutionTime/ { s = $3 } END { print s }' "$1/log"; }

# The time of a run without chemistry is taken off both.
for pair in 0.1:0.055 1e-4:0.0507; do
  tolerance=${pair%:*}
  for solver in frozen ode kindling; do
    case=${solver}_$tolerance
    go_on "$case" "${solver/frozen/ode}" "$tolerance" "${pair#*:}"
    [[ $solver != frozen ]] || set_entry "$case" constant/chemistryProperties chemistry off
    run "$case" reactingFoam
  done
  agree "relTol $tolerance, ode's peak in K" "$(peak "ode_$tolerance")" "$(peak "$case")" "$same_peak"
  awk -v a="$(seconds "ode_$tolerance")" -v b="$(seconds "$case")" \
    -v rest="$(seconds "frozen_$tolerance")" \
    'BEGIN { printf "  chemistry: %.1f s and %.1f s\n", a - rest, b - rest }'
done

go_on parallel kindling 0.1 0.055
set_entry parallel constant/chemistryProperties kindlingCoeffs/threads 2
split_in_two parallel
run parallel "${on_two_ranks[@]}" reactingFoam -parallel
agree "two ranks of two threads, ode's peak in K" "$(peak ode_0.1)" "$(peak parallel)" "$same_peak"
says parallel '^kindling [0-9.]+: 4000 cells in [0-9.e-]+ s, [1-9][0-9]* steps'

# Runs OpenFOAM's tutorials in a folder with its own ode solver and with kindling, and compares.
source "$(dirname "$0")/common.bash"

# choose_chemistry CASE ode|kindling RELTOL
choose_chemistry() {
  use_kindling "$1" "relTol $3; absTol 1e-12;"
  set_entry "$1" constant/chemistryProperties chemistryType/solver "$2"
  set_entry "$1" constant/chemistryProperties odeCoeffs/relTol "$3"
}

for solver in ode kindling; do
  copy_reactor gri "gri_$solver"
  choose_chemistry "gri_$solver" "$solver" 1e-4
  run "gri_$solver" chemFoam
done
agree "chemFoam, ode's delay in s" "$(time_to_reach gri_ode 1400)" "$(time_to_reach gri_kindling 1400)" 0.01

# The flame is lit with kindling. Every comparison goes on from there.
cp -r "$tutorials/reactingFoam/laminar/counterFlowFlame2D_GRI" lit
choose_chemistry lit kindling 0.1
set_entry lit system/controlDict writePrecision 12
set_entry lit system/controlDict endTime 0.05
run lit blockMesh
run lit reactingFoam

# go_on CASE ode|kindling RELTOL END
go_on() {
  cp -r lit "$1" && rm "$1/log"
  choose_chemistry "$1" "$2" "$3"
  set_entry "$1" system/controlDict startFrom latestTime
  set_entry "$1" system/controlDict endTime "$4"
}
peak() { awk '/^min\/max\(T\)/ { T = $NF } END { print T }' "$1/log"; }
seconds() { awk '/^ExecutionTime/ { s = $3 } END { print s }' "$1/log"; }
same_peak=0.005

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
split_in_two parallel
run parallel "${on_two_ranks[@]}" reactingFoam -parallel
agree "two ranks, ode's peak in K" "$(peak ode_0.1)" "$(peak parallel)" "$same_peak"

# These models need a turbulent case.
for model in PaSR EDC; do
  for solver in ode kindling; do
    case=${model}_$solver
    go_on "$case" "$solver" 0.1 0.0507
    set_entry "$case" constant/combustionProperties combustionModel "$model"
    set_entry "$case" constant/combustionProperties "${model}Coeffs" '{ Cmix 1; }'
    set_entry "$case" constant/turbulenceProperties simulationType RAS
    set_entry "$case" constant/turbulenceProperties RAS '{ RASModel kEpsilon; turbulence off; }'
    for field in 'k [0 2 -2 0 0 0 0] 1e-3' 'epsilon [0 2 -3 0 0 0 0] 1' 'nut [0 2 -1 0 0 0 0] 0' \
      'alphat [1 -1 -1 0 0 0 0] 0'; do
      name=${field%% *} dimensions=${field#* }
      echo "FoamFile { format ascii; class volScalarField; object $name; } dimensions ${dimensions% *};
        internalField uniform ${field##* };
        boundaryField { \".*\" { type zeroGradient; } frontAndBack { type empty; } }" >"$case/0.05/$name"
    done
    run "$case" reactingFoam
  done
  agree "$model, ode's peak in K" "$(peak "${model}_ode")" "$(peak "${model}_kindling")" "$same_peak"
done

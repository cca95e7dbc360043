# Runs OpenFOAM's tutorials in a folder with its own ode solver and with kindling, and compares.
set -euo pipefail
rm -rf "$1" && mkdir -p "$1" && cd "$1"
tutorials=$WM_PROJECT_DIR/tutorials/combustion

# set_entry CASE FILE ENTRY VALUE
set_entry() { foamDictionary "$1/$2" -entry "$3" -set "$4" -precision 12 &>>edits.log; }

# choose_chemistry CASE ode|kindling RELTOL
choose_chemistry() {
  set_entry "$1" system/controlDict libs '(kindlingChemistry)'
  set_entry "$1" constant/chemistryProperties chemistryType/solver "$2"
  set_entry "$1" constant/chemistryProperties odeCoeffs/relTol "$3"
  set_entry "$1" constant/chemistryProperties kindlingCoeffs "{ relTol $3; absTol 1e-12; }"
}

run() { (cd "$1" && "${@:2}" >>log 2>&1) || { tail -20 "$1/log" && exit 1; }; }

# check WHAT A B CONDITION
check() {
  echo "$1: $2 with OpenFOAM's own, $3 with kindling"
  awk -v a="$2" -v b="$3" "BEGIN { exit !($4) }" || { echo "FAILED: $4" && exit 1; }
}

for solver in ode kindling; do
  cp -r "$tutorials/chemFoam/gri" "gri_$solver"
  run "gri_$solver" chemkinToFoam chemkin/{chem.inp,therm.dat,transportProperties} constant/{reactions,thermo}
  choose_chemistry "gri_$solver" "$solver" 1e-4
  set_entry "gri_$solver" system/controlDict functions '{}'
  run "gri_$solver" chemFoam
done
ignition() { awk '!/^#/ && $2 > 1400 { print $1; exit }' "$1/chemFoam.out"; }
check "chemFoam, ignition time in s" "$(ignition gri_ode)" "$(ignition gri_kindling)" '(b / a - 1)^2 < 0.01^2'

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
same_peak='(b / a - 1)^2 < 0.005^2'

# The time of a run without chemistry is taken off both.
for pair in 0.1:0.055 1e-4:0.0507; do
  tolerance=${pair%:*}
  for solver in frozen ode kindling; do
    case=${solver}_$tolerance
    go_on "$case" "${solver/frozen/ode}" "$tolerance" "${pair#*:}"
    [[ $solver != frozen ]] || set_entry "$case" constant/chemistryProperties chemistry off
    run "$case" reactingFoam
  done
  check "relTol $tolerance, peak in K" "$(peak "ode_$tolerance")" "$(peak "$case")" "$same_peak"
  awk -v a="$(seconds "ode_$tolerance")" -v b="$(seconds "$case")" \
    -v rest="$(seconds "frozen_$tolerance")" \
    'BEGIN { printf "  chemistry: %.1f s and %.1f s\n", a - rest, b - rest }'
done

go_on parallel kindling 0.1 0.055
set_entry parallel system/decomposeParDict numberOfSubdomains 2
set_entry parallel system/decomposeParDict method simple
set_entry parallel system/decomposeParDict coeffs '{ n (2 1 1); }'
run parallel decomposePar -latestTime
run parallel mpirun -launcher fork -iface lo -n 2 -genv UCX_TLS sm,self -genv FI_PROVIDER shm \
  -genv LD_PRELOAD "$FOAM_LIBBIN/mpich-3.3/libPstream.so" reactingFoam -parallel
check "two ranks, peak in K" "$(peak ode_0.1)" "$(peak parallel)" "$same_peak"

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
  check "$model, peak in K" "$(peak "${model}_ode")" "$(peak "${model}_kindling")" "$same_peak"
done
! grep -r 'cells do not react' --include=log .

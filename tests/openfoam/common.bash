# What the tests of the plug-in share. Each runs in OpenFOAM's environment, in the folder $1.
set -euo pipefail
tests=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
tutorials=$WM_PROJECT_DIR/tutorials/combustion
rm -rf "$1" && mkdir -p "$1" && cd "$1"

failed() {
  echo "FAILED: $*" >&2
  exit 1
}

# set_entry CASE FILE ENTRY VALUE
set_entry() { foamDictionary "$1/$2" -entry "$3" -set "$4" -precision 12 &>>edits.log; }

# use_kindling CASE [COEFFICIENTS]
use_kindling() {
  set_entry "$1" system/controlDict libs '(kindlingChemistry)'
  set_entry "$1" constant/chemistryProperties chemistryType/solver kindling
  [[ $# -eq 1 ]] || set_entry "$1" constant/chemistryProperties kindlingCoeffs "{ $2 }"
}

# copy_reactor TUTORIAL CASE: one of chemFoam's, ready to run.
copy_reactor() {
  cp -r "$tutorials/chemFoam/$1" "$2"
  [[ $1 == gri ]] || return 0
  run "$2" chemkinToFoam chemkin/{chem.inp,therm.dat,transportProperties} constant/{reactions,thermo}
  set_entry "$2" system/controlDict functions '{}'
}

# attempt CASE COMMAND..., and run, which must succeed.
attempt() { (cd "$1" && "${@:2}") >>"$1/log" 2>&1; }
run() { attempt "$@" || { tail -20 "$1/log" && failed "${*:2} in $1"; }; }

# time_to_reach CASE KELVIN: between chemFoam's steps. It prints nothing if that step spans the
# ignition, which interpolating would hide.
time_to_reach() {
  awk -v T="$2" '/^#/ { next }
    $2 > T { if ($2 - before < 50) print t + ($1 - t) * (T - before) / ($2 - before); exit }
    { t = $1; before = $2 }' "$1/chemFoam.out"
}

# agree WHAT REFERENCE VALUE TOLERANCE, which is relative.
agree() {
  echo "$1: $2, and $3 with kindling"
  awk -v a="$2" -v b="$3" -v most="$4" 'BEGIN { exit !(a > 0 && (b / a - 1)^2 < most^2) }' ||
    failed "they differ by more than $4"
}

split_in_two() {
  echo 'FoamFile { format ascii; class dictionary; object decomposeParDict; }
    numberOfSubdomains 2; method simple; coeffs { n (2 1 1); }' >"$1/system/decomposeParDict"
  run "$1" decomposePar -latestTime
}

# conda-forge's solvers look for the parallel libPstream in a folder that does not exist.
on_two_ranks=(mpirun -launcher fork -iface lo -n 2 -genv UCX_TLS sm,self -genv FI_PROVIDER shm
  -genv LD_PRELOAD "$FOAM_LIBBIN/mpich-3.3/libPstream.so")

says() { grep -qE -- "$2" "$1/log" || { tail -20 "$1/log" && failed "$1 does not say: $2"; }; }

# stops CASE MESSAGE COMMAND...: with OpenFOAM's status for a fatal error, and not by a signal.
stops() {
  local status=0
  attempt "$1" "${@:3}" || status=$?
  [[ $status -eq 1 ]] || failed "$1 ends with status $status"
  says "$1" "$2"
  echo "$1: stops"
}

# choose_chemistry CASE ode|kindling RELTOL
choose_chemistry() {
  use_kindling "$1" "relTol $3; absTol 1e-12;"
  set_entry "$1" constant/chemistryProperties chemistryType/solver "$2"
  set_entry "$1" constant/chemistryProperties odeCoeffs/relTol "$3"
}

# Makes the case lit, from which every comparison of flames goes on.
light_flame() {
  cp -r "$tutorials/reactingFoam/laminar/counterFlowFlame2D_GRI" lit
  choose_chemistry lit kindling 0.1
  set_entry lit system/controlDict writePrecision 12
  set_entry lit system/controlDict endTime 0.05
  run lit blockMesh
  run lit reactingFoam
}

# go_on CASE ode|kindling RELTOL END
go_on() {
  cp -r lit "$1" && rm "$1/log"
  choose_chemistry "$1" "$2" "$3"
  set_entry "$1" system/controlDict startFrom latestTime
  set_entry "$1" system/controlDict endTime "$4"
}
peak() { awk '/^min\/max\(T\)/ { T = $NF } END { print T }' "$1/log"; }
same_peak=0.005

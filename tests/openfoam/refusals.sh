# Checks that bad settings and failed cells stop a run, and say why.
source "$(dirname "$0")/common.bash"

# refused CASE COEFFICIENTS MESSAGE
refused() {
  copy_reactor h2 "$1"
  use_kindling "$1" "$2"
  stops "$1" "$3" chemFoam
}

refused misspelt_key 'reltol 1e-4;' "unknown entry 'reltol'.*relTol"
refused zero_change 'maxDeltaY 0;' 'maxDeltaY must be positive'
refused negative_change 'maxDeltaY -1;' 'maxDeltaY must be positive'
refused zero_tolerance 'absTol 0;' 'absTol must be positive'
refused zero_steps 'maxSteps 0;' 'maxSteps must be positive'
refused negative_threads 'threads -1;' 'kindling: .*threads'
refused unknown_choice 'onFailure ignore;' 'ignore is not in enumeration'
refused thermo_alone 'thermo "<case>/chemkin/therm.dat";' 'thermo needs mechanism'
refused failed_cell 'maxSteps 2;' 'cell 0 at \(.*\), with T = .* failed at time .*too_many_steps'
[[ -s failed_cell/kindling/failed_cells.csv ]]

copy_reactor h2 misspelt_dictionary
use_kindling misspelt_dictionary
set_entry misspelt_dictionary constant/chemistryProperties kindlingCoefs '{ relTol 1e-4; }'
stops misspelt_dictionary "unknown entry 'kindlingCoefs'" chemFoam

copy_reactor ic8h18_TDAC tdac
use_kindling tdac
stops tdac "does not use TDAC. Set 'method standard;'" chemFoam

# On request the run goes on. The cell stays as it was, and the step does not grow.
copy_reactor h2 warned
use_kindling warned 'maxSteps 2; onFailure warn;'
set_entry warned constant/initialConditions T 2000
set_entry warned system/controlDict endTime 2e-4
run warned chemFoam
says warned 'cell 0 .*too_many_steps'
awk '!/^#/ { ++steps; if ($2 != 2000) changed = 1 } END { exit !(steps >= 20 && !changed) }' \
  warned/chemFoam.out || failed "a failed cell has reacted, or has lengthened the step"
echo "warned: goes on"

cp -r "$tutorials/reactingFoam/laminar/counterFlowFlame2D" flame
use_kindling flame 'maxSteps 1;'
run flame blockMesh
split_in_two flame
stops flame 'cell [0-9]+ of processor [01] at' "${on_two_ranks[@]}" reactingFoam -parallel

# wmake itself must fail if it has nothing to link.
mkdir no_engine
cp -r "$tests/../../engine/bindings/openfoam/." no_engine
if KINDLING_DIR=$PWD/absent attempt no_engine wmake libso; then failed "wmake succeeds"; fi
says no_engine 'has no lib/libkindling_mpi.so'

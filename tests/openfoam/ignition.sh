# Runs chemFoam's tutorials with the plug-in's defaults, and compares their delays with Cantera's.
source "$(dirname "$0")/common.bash"

initial() { foamDictionary "$1/constant/initialConditions" -entry "$2" -value -precision 12; }

# compare_delay CASE: to 400 K above the start.
compare_delay() {
  local start_K fractions reference
  [[ $(initial "$1" constantProperty) == pressure && $(initial "$1" fractionBasis) == mole ]]
  start_K=$(initial "$1" T)
  fractions=$(initial "$1" fractions | tr -d ';' | awk 'NF == 2 { printf "%s:%s ", $1, $2 }')
  reference=$("$CANTERA_PYTHON" "$tests/cantera_delay.py" "$1" "$start_K" "$(initial "$1" p)" \
    "$fractions" $((start_K + 400)))
  run "$1" chemFoam
  agree "$1, Cantera's delay in s" "$reference" "$(time_to_reach "$1" $((start_K + 400)))" 0.02
}

for name in h2 gri nc7h16 ic8h18; do
  copy_reactor "$name" "$name"
  use_kindling "$name"
  compare_delay "$name"
done

# The tutorials' own limits on the step must not be what finds the ignition.
for start in h2:950 h2:1100 h2:1400 gri:1200 gri:1600; do
  case=${start/:/_}K
  copy_reactor "${start%:*}" "$case"
  use_kindling "$case" 'relTol 1e-4;'
  set_entry "$case" constant/initialConditions T "${start#*:}"
  set_entry "$case" system/controlDict maxDeltaT 1
  set_entry "$case" system/controlDict endTime 0.1
  set_entry "$case" system/controlDict writeInterval 0.1
  compare_delay "$case"
done

# Compares kindling with OpenFOAM's own solver on forms of reaction that the tutorials do not have.
source "$(dirname "$0")/common.bash"

burn='reaction "CH4 + 2O2 = CO2 + 2H2O"'
limit='{ A 1e11; beta 0; Ta 15000; }'
declare -A reactions=(
  [troe]="type irreversibleArrheniusTroeFallOffReaction; $burn; k0 { A 1e13; beta 0; Ta 15000; }
    kInf $limit F { alpha 0.5; Tsss 100; Ts 1000; Tss 0; } thirdBodyEfficiencies { defaultEfficiency 1; }"
  [order_alone]='type irreversibleArrheniusReaction; reaction "CH4 + 2O2 + 0N2^0.5 = CO2 + 2H2O";
    A 1e11; beta 0; Ta 15000;'
  [own_reverse]="type nonEquilibriumReversibleArrheniusReaction; $burn; forward $limit
    reverse { A 1e6; beta 0; Ta 5000; }"
)

for name in "${!reactions[@]}"; do
  for solver in ode kindling; do
    case=${name}_$solver
    copy_reactor gri "$case"
    choose_chemistry "$case" "$solver" 1e-7
    set_entry "$case" constant/reactions reactions "{ first { ${reactions[$name]} } twin { \$first; } }"
    set_entry "$case" system/controlDict endTime 5e-3
    set_entry "$case" system/controlDict writeInterval 5e-3
    set_entry "$case" system/controlDict adjustTimeStep no
    set_entry "$case" system/controlDict deltaT 1e-6
    set_entry "$case" system/controlDict functions \
      '{ rates { type psiSpecieReactionRates; libs (chemistryModel); writeControl timeStep; writeInterval 1000; } }'
    run "$case" chemFoam
  done
  rise() { awk '!/^#/ { T = $2 } END { print T - 1000 }' "$1/chemFoam.out"; }
  early_rate() { awk '$1 == 0.002 { print $3; exit }' "$1"/postProcessing/rates/*/*.dat; }
  agree "$name, ode's rise in K" "$(rise "${name}_ode")" "$(rise "$case")" 1e-3
  agree "  and its rate at 2 ms" "$(early_rate "${name}_ode")" "$(early_rate "$case")" 1e-2
done

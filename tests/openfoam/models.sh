# Compares what combustion models and function objects get from kindling and from OpenFOAM's own
# chemistry. kindling has the reactions once in the case, and once in a file alone.
source "$(dirname "$0")/common.bash"
light_flame
"$CANTERA_PYTHON" -c "import cantera; cantera.Solution('lit/kindling/mechanism.yaml')" 2>/dev/null

make_turbulent() {
  set_entry "$1" constant/turbulenceProperties simulationType RAS
  set_entry "$1" constant/turbulenceProperties RAS '{ RASModel kEpsilon; turbulence off; }'
  for field in 'k [0 2 -2 0 0 0 0] 1e-3' 'epsilon [0 2 -3 0 0 0 0] 1' 'nut [0 2 -1 0 0 0 0] 0' \
    'alphat [1 -1 -1 0 0 0 0] 0'; do
    local name=${field%% *} dimensions=${field#* }
    echo "FoamFile { format ascii; class volScalarField; object $name; } dimensions ${dimensions% *};
      internalField uniform ${field##* };
      boundaryField { \".*\" { type zeroGradient; } frontAndBack { type empty; } }" >"$1/0.05/$name"
  done
}

# prepare CASE ode|case|file END MODEL COEFFICIENTS
prepare() {
  go_on "$1" "$([[ $2 == ode ]] && echo ode || echo kindling)" 0.1 "$3"
  make_turbulent "$1"
  set_entry "$1" constant/combustionProperties combustionModel "$4"
  set_entry "$1" constant/combustionProperties "${4}Coeffs" "{ $5 }"
  [[ $2 == file ]] || return 0
  set_entry "$1" constant/reactionsGRI reactions '{}'
  set_entry "$1" constant/chemistryProperties kindlingCoeffs/mechanism '"<case>/kindling/mechanism.yaml"'
}

for setting in 'PaSR Cmix 1' 'EDC version v2005' 'EDC version v2016'; do
  name=${setting// /_}
  for way in ode case file; do
    prepare "${name}_$way" "$way" 0.0507 "${setting%% *}" "${setting#* };"
    run "${name}_$way" reactingFoam
  done
  agree "$setting, ode's peak in K" "$(peak "${name}_ode")" "$(peak "${name}_case")" "$same_peak"
  agree "  and from a file, the case's" "$(peak "${name}_case")" "$(peak "${name}_file")" 1e-9
done

# One step, whose rates are those of the same state. With so slow a mixing, kappa is tc over a
# constant, and the gas hardly reacts. Without integration, RR comes from calculate().
for way in ode case file; do
  prepare "step_$way" "$way" 0.050001 PaSR 'Cmix 1e30; integrateReactionRate no;'
  for entry in 'deltaT 1e-6' 'adjustTimeStep no' 'writeControl timeStep' 'writeInterval 1' \
    'functions { rates { type psiSpecieReactionRates; libs (chemistryModel); }
      fields { type writeObjects; libs (utilityFunctionObjects); objects (RR.OH RR.CH4); } }'; do
    set_entry "step_$way" system/controlDict "${entry%% *}" "${entry#* }"
  done
  run "step_$way" reactingFoam
done

# same_numbers WHAT FILE FLOOR: each to 1e-4 of itself, or of this share of the largest.
same_numbers() {
  for way in case file; do
    paste <(numbers "step_ode/$2") <(numbers "step_$way/$2") | awk -v what="$1, $way" -v floor="$3" '
      function abs(x) { return x < 0 ? -x : x }
      { a[NR] = $1; b[NR] = $2; if (NF != 2) short = 1; if (abs($1) > top) top = abs($1) }
      END { for (i in a) { e = abs(b[i] - a[i]) / (abs(a[i]) + floor * top); if (e > worst) worst = e }
            printf "%s: %d numbers, off by %.1e at most\n", what, NR, worst
            exit short || NR < 1000 || !(worst < 1e-4) }' || failed "$1 differs"
  done
}
# A field's cells, or a table's columns after the time and the reaction.
numbers() {
  awk '/^boundaryField/ { exit } /^#/ { next } NF > 50 { for (i = 3; i <= NF; ++i) print $i }
    NF == 1 && /^-?[0-9]/ && seen++' "$1"
}
same_numbers tc '0.050001/PaSR<psiReactionThermo>:kappa' 0
same_numbers 'calculate()' 0.050001/RR.OH 1e-6
same_numbers 'calculate()' 0.050001/RR.CH4 1e-6
same_numbers 'calculateRR()' postProcessing/rates/0.05/psiSpecieReactionRates.dat 1e-6

prepare listed file 0.0507 diffusionMulticomponent ''
stops listed 'diffusionMulticomponent needs the reactions in the case' reactingFoam

# The command shares a table among ranks only where that is meant.
# The arguments are mpiexec and the command.
set -euo pipefail
mpiexec=$1
kindling=$2
hydrogen=$(dirname "$0")/../../mechanisms/h2.yaml
export batch="$2 batch $(dirname "$0")/../../mechanisms/robertson.kpp --dt 1"
cd "$(mktemp -d)"
trap 'rm -r "$PWD"' EXIT
for rank in 0 1; do printf 'A\n%s\n3\n' $((rank + 1)) >"$rank.csv"; done
for rank in 0 1; do $batch --cells $rank.csv --out alone$rank.csv; done

$mpiexec -n 2 $batch --cells 0.csv --out shared.csv --stats - | grep '"ranks": 2'
cmp shared.csv alone0.csv
$mpiexec -n 2 bash -c '$batch --cells 0.csv --out shared.csv --mpi --stats -; true' |
  grep '"ranks": 2'

# Each rank has its own files, in a script with two commands and then without a script.
$mpiexec -n 2 bash -ec 'rank=${OMPI_COMM_WORLD_RANK-$PMI_RANK}
  $batch --cells $rank.csv --out first$rank.csv
  $batch --cells $rank.csv --out second$rank.csv
  true'
$mpiexec -n 1 $batch --cells 0.csv --out third0.csv : -n 1 $batch --cells 1.csv --out third1.csv
for file in {first,second,third}{0,1}.csv; do cmp "$file" "alone${file: -5}"; done

# Every command gives the files that it gives alone. The fifth row fails.
awk 'BEGIN {
  print "T,P,H2,O2,N2,shock_speed,enthalpy"
  for (k = 1; k <= 70; ++k) print (k == 5 ? -1 : 1000 + 9 * k) "," 1e4 * k ",0.02,0.2,0.78," 1400 + k "," 1e4 * k
}' >gas.csv
same_on_ranks() {
  local words=("$1" "$hydrogen" --out out.csv "${@:2}") status=0
  mkdir alone shared
  (cd alone && "$kindling" "${words[@]}" 2>/dev/null) || status=$?
  [[ $status == 0 || $status == 3 ]]
  (cd shared && $mpiexec -n 3 bash -c '"$@" --mpi; true' - "$kindling" "${words[@]}" 2>/dev/null)
  diff -r -x stats.json alone shared
  [[ ! -f shared/stats.json ]] || grep '"ranks": 3' shared/stats.json
  rm -r alone shared
}
cells=(--cells ../gas.csv --keep shock_speed --keep enthalpy)
counted=("${cells[@]}" --stats stats.json)
same_on_ranks run "${counted[@]}" --end 20us --budget budget.csv
same_on_ranks run "${counted[@]}" --times 1us,9us --sensitivity gradient.csv --of OH
same_on_ranks ignition "${counted[@]}" --first-stage --sensitivity gradient.csv
same_on_ranks ignition --fuel H2 --T 1000:1500:9 --criterion peak:OH --stats stats.json
same_on_ranks steady "${counted[@]}" --extinction
same_on_ranks rates "${cells[@]}" --per-reaction
same_on_ranks thermo --cells ../gas.csv --keep shock_speed --from enthalpy --per-species
same_on_ranks transport "${cells[@]}"
same_on_ranks flame --fuel H2 --T 300 --phi 0.1:2:7 --profiles points.csv --sensitivity gradient.csv --stats stats.json
same_on_ranks equilibrium "${cells[@]}" --hold UV
same_on_ranks shock --cells ../gas.csv --keep enthalpy

if $mpiexec -n 1 $batch --cells 0.csv --out both.csv : -n 1 $batch --cells 0.csv --out both.csv --start 1 2>said; then
  exit 1
fi
grep 'other arguments' said

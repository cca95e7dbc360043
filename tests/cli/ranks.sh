# The command shares a table among ranks only where that is meant.
# The arguments are mpiexec and the command.
set -euo pipefail
mpiexec=$1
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

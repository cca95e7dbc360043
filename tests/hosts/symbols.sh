# The shared libraries export what symbols.txt lists, and nothing else. Only add to that list.
set -euo pipefail
listed=$(dirname "$0")/symbols.txt
[[ -n ${MPIEXEC-} ]] && left_out='^$' || left_out='MpiSolver|distribute'
diff <(grep -Ev "$left_out" "$listed") \
  <(nm -D --defined-only "$BUILD"/libkindling*.so | awk 'NF == 3 { print $3 }' | LC_ALL=C sort)

# The shared libraries export the C symbols that symbols.txt lists, which only grows. All their
# other symbols lie in the C++ namespace of this release, so that an older binary cannot link.
set -euo pipefail
listed=$(dirname "$0")/symbols.txt
[[ -n ${MPIEXEC-} ]] && left_out='^$' || left_out='distribute'
release=$(sed -nE 's/^CMAKE_PROJECT_VERSION:STATIC=([0-9]+)\.([0-9]+).*/v\1_\2/p' "$BUILD/CMakeCache.txt")
exported=$(nm -D --defined-only "$BUILD"/libkindling*.so | awk 'NF == 3 { print $3 }' | LC_ALL=C sort)
diff <(grep -Ev "$left_out" "$listed") <(grep -Ev "^_Z[A-Z]+8kindling${#release}$release" <<<"$exported")

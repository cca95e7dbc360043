# Adds a law to the list and to nothing else. Each visitor must then fail to compile, and name it.
# The arguments are the compiler and its options.
set -euo pipefail
engine=$(dirname "$0")/../../engine
overlay=$(mktemp -d)
trap 'rm -r "$overlay"' EXIT
mkdir "$overlay/mechanism"
law='struct Forgotten { static constexpr auto pressure = PressureDependence::none; };'
sed "s/^using RateLaw =/$law\n&/; s/std::variant</&Forgotten, /" \
  "$engine/mechanism/rate_law.hpp" >"$overlay/mechanism/rate_law.hpp"

for visitor in kinetics/coefficient_table formats/gas/validate formats/yaml/rate_laws \
  formats/chemkin/write_chemkin; do
  if "$1" -std=c++20 -fsyntax-only -I"$overlay" "${@:2}" "$engine/$visitor.cpp" 2>"$overlay/log"; then
    echo "$visitor.cpp compiles without knowing the new law"
    exit 1
  fi
  grep -q 'error.*Forgotten' "$overlay/log"
done

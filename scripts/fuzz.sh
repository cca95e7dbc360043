# Fuzzes each parser under the sanitizers, for 600 seconds or as many as the argument says.
source scripts/common.bash
need "${build_packages[@]}" clang libomp-dev libclang-rt-dev
CC=clang CXX=clang++ configure build/fuzz -DKINDLING_FUZZ=ON -DKINDLING_AVX=OFF -DKINDLING_MPI=OFF \
  -DKINDLING_COMMAND=OFF -DKINDLING_SANITIZE=address,undefined,fuzzer-no-link
compile build/fuzz fuzz_{chemkin,yaml,kpp,table}

cd build/fuzz
mkdir -p corpus/{chemkin,yaml,kpp,table}
cp ../../tests/formats/samples/*.inp corpus/chemkin
cp ../../tests/formats/samples/*.yaml corpus/yaml
cp ../../mechanisms/*.kpp ../../fuzz/*.kpp corpus/kpp
cp ../../fuzz/cells.csv corpus/table
export seconds=${1-600}
# An endless loop of Fortran meets its limit after a second, which here takes thirty.
printf '%s\n' chemkin yaml kpp table | xargs -P "$(nproc)" -I NAME bash -c '
  ./fuzz_NAME corpus/NAME -max_total_time="$seconds" -timeout=60 -artifact_prefix=NAME- 2>NAME.log ||
    { tail -40 NAME.log; exit 1; }
  echo "NAME: $(tail -1 NAME.log)"'

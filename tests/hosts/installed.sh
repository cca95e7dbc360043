# Installs the package, moves it, and builds and runs the examples and the frozen hosts against it.
source "$(dirname "$0")/common.bash"
cmake --install "$BUILD" --prefix "$scratch/elsewhere" >/dev/null
mv elsewhere prefix

for language in c fortran; do
  build_host "$language" "$source_folder/examples/$language" -DKINDLING_STATIC=ON
  expect_same_bits "$language/build/host"
done

build_host short "$source_folder/tests/hosts/short_arrays"
short/build/host "$mechanism"

build_host views "$source_folder/tests/hosts/views" \
  -DCMAKE_Fortran_FLAGS="-fdefault-integer-8 -fdefault-real-8"
views/build/host "$mechanism"

# What has no memory of its own must not compile. The first view shows that the rest of the text does.
compiles() {
  echo "use kindling; use iso_c_binding; real(8), target :: T(4), Y(4, 4); real(8) :: plain(4)
    print *, storage_size($1); end" >view.f90
  "${FC-gfortran}" -fsyntax-only -Ishort/build/kindling_modules view.f90 2>/dev/null
}
compiles 'kindling_column_of(T(::2))'
for view in 'column_of(2 * T)' 'column_of(T(1) + 1)' 'column_of(T([1, 3]))' 'column_of(plain)' \
  'cell_major(transpose(Y))' 'item_major(Y(:, [1, 3]))' 'item_pointers([c_loc(T)])'; do
  if compiles "kindling_$view"; then echo "kindling_$view compiles" && exit 1; fi
done

build_host whole "$source_folder/tests/hosts/whole_library"
whole/build/host "$mechanism"

for language in C CXX Fortran; do
  build_host "frozen_$language" "$frozen" -DLANGUAGE="$language"
  expect_same_bits "frozen_$language/build/host"
  if [[ -n ${MPIEXEC-} ]]; then expect_same_bits "$MPIEXEC" -n 2 "frozen_$language/build/mpi_host"; fi
done

if [[ -n ${MPIEXEC-} ]]; then
  "$MPIEXEC" -n 3 prefix/bin/kindling batch "$mechanism" --cells cells.csv --dt 1e-4 --out ranks.csv \
    --stats stats.json
  cmp ranks.csv expected.csv
  grep -q '"ranks": 3' stats.json
  status=0
  "$MPIEXEC" -n 2 prefix/bin/kindling batch "$mechanism" --cells absent.csv --dt 1 --out - \
    2>/dev/null || status=$?
  [[ $status -eq 2 ]]
fi

PKG_CONFIG_PATH=$(dirname "$(find "$scratch/prefix" -name kindling.pc)")
export PKG_CONFIG_PATH
read -ra flags < <(pkg-config --cflags --libs kindling)
"${CC-cc}" "$frozen/host.c" "${flags[@]}" -Wl,-rpath,"$PKG_CONFIG_PATH/.." -o by_pkg_config
expect_same_bits ./by_pkg_config

build_host flame "$source_folder/examples/flame" -DCMAKE_BUILD_TYPE=Release
flame/build/flame "$mechanism" | tee flame.txt
awk '/^peak/ { burns = $2 > 2000 } /^order/ { second = $2 > 1.9 && $2 < 2.1 }
     /^error/ { is_near = $2 < 1 } END { exit !(burns && second && is_near) }' flame.txt

# Installs in each documented way from a partial build, and advances methane cells with each copy.
source scripts/common.bash
need "${build_packages[@]}" dpkg-dev file
configure build
compile build kindling_command
build=$PWD/build
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

by_install() { cmake --install "$build" --prefix prefix; }
by_archive() {
  cpack --config "$build/CPackConfig.cmake" -B .
  mkdir prefix && tar -xf kindling-*.tar.gz -C prefix --strip-components=1
}
by_debian_package() {
  cpack --config "$build/CPackConfig.cmake" -B . -G DEB
  dpkg-deb --extract kindling*.deb root && mv root/usr prefix
}

# main_job COMMAND MECHANISM
main_job() {
  "$1" sample "$2" --fuel CH4 --count 256 --out cells.csv
  "$1" batch "$2" --cells cells.csv --dt 1us --out next.csv
}

mechanism=$PWD/mechanisms/gri30.yaml
cd "$scratch"
main_job "$build/kindling" "$mechanism"

ways=(install archive)
[[ -d $build/conda ]] || ways+=(debian_package)
for way in "${ways[@]}"; do
  rm -f "$build"/libkindling*.so*  # as ./dev demo leaves a new build
  mkdir "$scratch/$way" && cd "$scratch/$way"
  "by_$way" >/dev/null
  main_job prefix/bin/kindling prefix/share/kindling/mechanisms/gri30.yaml
  cmp next.csv ../next.csv
  [[ -n $(find -L prefix -type f -name libkindling.so) ]] || fail "$way: no shared library"
  echo "$way: the installed command gives the same cells"
done

# Builds a C host that fetches the last commit, and one against the CPack archive.
source "$(dirname "$0")/common.bash"
build_host fetching "$frozen" -DLANGUAGE=C -DREPOSITORY="file://$source_folder" \
  -DCOMMIT="$(git -C "$source_folder" rev-parse HEAD)"
expect_same_bits fetching/build/host

cpack --config "$BUILD/CPackConfig.cmake" -B packed >/dev/null
mkdir prefix
tar -xf packed/kindling-*.tar.gz -C prefix --strip-components=1
build_host unpacked "$frozen" -DLANGUAGE=CXX -DKINDLING_STATIC=ON
expect_same_bits unpacked/build/host

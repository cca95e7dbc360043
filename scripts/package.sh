# Makes the CPack archive in build/, and tests it and FetchContent from outside the checkout.
source scripts/common.bash
need "${build_packages[@]}" git make
configure build
compile build package
BUILD=$PWD/build bash tests/hosts/fetched.sh

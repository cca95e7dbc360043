# Tests the OpenFOAM plug-in on OpenFOAM's tutorials. Arguments name some of tests/openfoam/*.sh.
source scripts/common.bash
conda_environment tests/openfoam/environment.yml build/openfoam/env
conda_environment tests/openfoam/cantera.yml build/openfoam/cantera
export CANTERA_PYTHON=$PWD/build/openfoam/cantera/bin/python

activate build/openfoam/env
./dev plugin

[[ $# -gt 0 ]] || set -- refusals ignition laws models compare
for name in "$@"; do
  bash "tests/openfoam/$name.sh" "$PWD/build/openfoam/$name"
done

# The peer of ./dev bench.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cantera=3.2.0
  - libcantera-devel=3.2.0
  - eigen
  - fmt
  - scipy

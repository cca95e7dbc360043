# The libraries for aarch64.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - sundials>=7
  - suitesparse
  - xsimd
  - yaml-cpp
  - cli11
  - fmt
  - fast_float
  - doctest

# What ./dev installs from conda-forge where Debian's packages cannot be had.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - binutils
  - c-compiler
  - cxx-compiler
  - fortran-compiler
  - cmake
  - ninja
  - pkg-config
  - git
  - sundials>=7
  - suitesparse
  - xsimd
  - yaml-cpp
  - cli11
  - fmt
  - fast_float
  - doctest
  - benchmark
  - openmpi
  - gnuplot
  - make
  - python
  - pybind11
  - scipy
  - pytest

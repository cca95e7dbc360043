# What ./dev wheel builds and tests with.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - binutils
  - c-compiler
  - cxx-compiler
  - cmake
  - ninja
  - git
  - sundials>=7
  - suitesparse
  - xsimd
  - xbyak
  - yaml
  - fmt
  - fast_float
  - libunistring
  - python
  - pip
  - pybind11>=2.12
  - scikit-build-core
  - numpy
  - scipy
  - pytest
  - cantera

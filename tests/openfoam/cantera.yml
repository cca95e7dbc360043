channels:
  - conda-forge
  - nodefaults
dependencies:
  - cantera>=3.2

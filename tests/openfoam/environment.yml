channels:
  - conda-forge
  - nodefaults
dependencies:
  - openfoam=2412

# The Python linter, which Debian 12 lacks.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - ruff

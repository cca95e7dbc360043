# The cross compiler.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx_impl_linux-aarch64
  - sysroot_linux-aarch64>=2.28

# Sections that the tests' phases refer to from another file.
units: {length: cm, quantity: mol}
isotopes:
- {symbol: N, atomic-weight: 15}
nitrogen:
- {name: N, composition: {N: 1}, thermo: {model: constant-cp}}
- {name: NO, composition: {N: 1, O: 1}, thermo: {model: constant-cp}}
steps:
- units: {activation-energy: K}
- {equation: N + O2 => NO + O, rate-constant: [1000, 0, 5]}
- {equation: N + O3 => NO + O2, type: two-temperature-plasma}

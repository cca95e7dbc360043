description: One reaction of each form, with made-up numbers. every_form.inp is the same mechanism.
units: {length: cm, quantity: mol, activation-energy: cal/mol}
phases:
- {name: gas, thermo: ideal-gas, elements: [H, O, Ar, X], kinetics: gas}
elements:
- {symbol: X, atomic-weight: 10.5}
species:
- name: H
  composition: {H: 1}
  thermo: {model: NASA7, temperature-ranges: &range [300, 1000, 5000], data: [&H [2.5, 0, 0, 0, 0, 25000, -0.5], *H]}
- name: H2
  composition: {H: 2}
  thermo: {model: NASA7, temperature-ranges: *range, data: [&H2 [3.5, 0, 0, 0, 0, -1000, -4], *H2]}
- name: O
  composition: {O: 1}
  thermo: {model: NASA7, temperature-ranges: *range, data: [&O [2.5, 0, 0, 0, 0, 29000, 5], *O]}
- name: O2
  composition: {O: 2}
  thermo: {model: NASA7, temperature-ranges: *range, data: [&O2 [3.5, 0, 0, 0, 0, -1000, 4.5], *O2]}
- name: OH
  composition: {O: 1, H: 1}
  thermo: {model: NASA7, temperature-ranges: *range, data: [&OH [3.5, 0, 0, 0, 0, 3500, 2], *OH]}
- name: AR
  composition: {Ar: 1}
  thermo:
    model: NASA9
    temperature-ranges: [200, 1000, 6000]
    data:
    - [10, -0.02, 2.5, 0, 0, 0, 0, -745, 4.4]
    - [0, 0, 2.5, 1.0e-9, 2.0e-13, 3.0e-17, 4.0e-21, -745.1, 4.4]
- name: X1,2
  composition: {X: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300, 1000, 5000]
    data:
    - [3, 1.0e-3, 0, 0, 0, 0, 1]
    - [3.001, 0.999e-3, 0, 0, 0, -0.5, 0.994]
reactions:
- equation: O + H2 <=> H + OH
  rate-constant: {A: 38.7 m^3/kmol/s, b: 2.7, Ea: 6.26 kcal/mol}
  duplicate: true
- equation: O + H2 = H + OH
  rate-constant: [-120, 2.7, 6260]
  negative-A: true
  duplicate: true
- equation: O + O + M <=> O2 + M
  type: three-body
  rate-constant: {A: 1.2e+17, b: -1, Ea: 0}
  efficiencies: {H2: 2.4, 'X1,2': 0}
- equation: H + O + AR <=> OH + AR
  rate-constant: {A: 5.0e+17, b: -1, Ea: 0}
- equation: 2 H (+ M) <=> H2 (+ M)
  type: falloff
  low-P-rate-constant: {A: 1.0e+18, b: -1, Ea: 0}
  high-P-rate-constant: {A: 1.0e+13, b: 0, Ea: 0}
  Troe: {A: 0.7, T3: 94, T1: 1756, T2: 5182}
  efficiencies: {AR: 0.7}
- equation: H + O (+X1,2) <=> OH (+X1,2)
  type: falloff
  low-P-rate-constant: {A: 3.0e+18, b: -1, Ea: 0}
  high-P-rate-constant: {A: 2.0e+13, b: 0, Ea: 100}
  SRI: {A: 0.45, B: 800, C: 980, D: 1.1, E: 0.2}
- equation: H + O2 (+M) <=> O + OH (+M)
  type: chemically-activated
  low-P-rate-constant: {A: 4.0e+10, b: 0.5, Ea: 1000}
  high-P-rate-constant: {A: 5.0e+4, b: 1, Ea: 2000}
- equation: H2 + O2 <=> 2 OH
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 10 atm, A: 3.0e+12, b: 0, Ea: 42000}
  - {P: 10132.5, A: 1.0e+12, b: 0, Ea: 40000}
  - {P: 10 atm, A: -1.0e+12, b: 0, Ea: 43000}
- equation: 2 OH <=> H2 + 2 O
  type: Chebyshev
  temperature-range: [300, 2500]
  pressure-range: [0.01 atm, 100 atm]
  data:
  - [8.25, -1.1, 0.12]
  - [1.97, 1.03, 0.007]
- equation: H2 + 0.5 O2 => OH + H
  rate-constant: {A: 6.0e+11, b: 0, Ea: 30000}
  orders: {H2: 0.25, O2: -0.5, AR: 1.5}
  negative-orders: true
  nonreactant-orders: true

description: |-
  A reaction of each rate law, with made-up numbers.
  After a change, run cantera_rates.py to renew laws.csv.
units: {length: cm, quantity: mol, activation-energy: cal/mol}
phases:
- name: gas
  thermo: ideal-gas
  species: [{../../mechanisms/h2.yaml/species: [H2, H, O, O2, OH, H2O, HO2, H2O2, AR, N2]}]
  kinetics: gas
reactions:
- equation: O + H2 <=> H + OH
  rate-constant: {A: 3.9e+4, b: 2.7, Ea: 6260}
- equation: 2 O + M <=> O2 + M
  type: three-body
  rate-constant: {A: 1.2e+17, b: -1, Ea: 0}
  efficiencies: {H2: 2.4, H2O: 15, AR: 0}
- equation: 2 H (+M) <=> H2 (+M)
  type: falloff
  low-P-rate-constant: {A: 1.0e+20, b: -1, Ea: 100}
  high-P-rate-constant: {A: 1.0e+12, b: 0.1, Ea: 0}
- equation: 2 OH (+M) <=> H2O2 (+M)
  type: falloff
  low-P-rate-constant: {A: 2.3e+20, b: -0.9, Ea: -1700}
  high-P-rate-constant: {A: 7.4e+13, b: -0.37, Ea: 0}
  Troe: {A: 0.73, T3: 94, T1: 1756, T2: 5182}
  efficiencies: {H2O: 6, AR: 0.7}
- equation: H + O2 (+AR) <=> HO2 (+AR)
  type: falloff
  low-P-rate-constant: {A: 6.0e+21, b: -1.3, Ea: 0}
  high-P-rate-constant: {A: 4.0e+12, b: 0.4, Ea: 0}
  Troe: {A: 0.6, T3: 1.0e-30, T1: 1.0e+30}
- equation: H + O (+M) <=> OH (+M)
  type: falloff
  low-P-rate-constant: {A: 3.0e+21, b: -1, Ea: 0}
  high-P-rate-constant: {A: 2.0e+13, b: 0, Ea: 100}
  SRI: {A: 0.45, B: 800, C: 980, D: 1.1, E: 0.2}
- equation: H + OH (+M) <=> H2O (+M)
  type: falloff
  low-P-rate-constant: {A: 2.2e+24, b: -2, Ea: 0}
  high-P-rate-constant: {A: 2.5e+13, b: 0.2, Ea: -110}
  Tsang: {A: 0.95, B: -1.0e-4}
- equation: H + O2 (+M) <=> O + OH (+M)
  type: chemically-activated
  low-P-rate-constant: {A: 4.0e+10, b: 0.5, Ea: 1000}
  high-P-rate-constant: {A: 5.0e+4, b: 1, Ea: 2000}
  Troe: {A: 0.5, T3: 200, T1: 2000}
- equation: H2 + O2 <=> 2 OH
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.1 atm, A: 1.0e+12, b: 0.2, Ea: 40000}
  - {P: 1 atm, A: 4.0e+13, b: -0.1, Ea: 41000}
  - {P: 10 atm, A: 3.0e+13, b: 0, Ea: 42000}
  - {P: 10 atm, A: -1.0e+13, b: 0, Ea: 43000}
  - {P: 30 atm, A: 2.0e+15, b: -0.5, Ea: 44000}
- equation: H + HO2 <=> 2 OH
  type: Chebyshev
  temperature-range: [300, 3000]
  pressure-range: [0.01 atm, 200 atm]
  data:
  - [8.25, -1.1, 0.12, 0.01]
  - [1.97, 1.03, 0.007, -0.02]
  - [0.3, 0.26, 0.09, -0.008]
- equation: H2 + 0.5 O2 => H2O
  rate-constant: {A: 6.0e+11, b: 0, Ea: 30000}
  orders: {H2: 0.25, O2: -0.5, AR: 1.5}
  negative-orders: true
  nonreactant-orders: true
# The enthalpies of these three lie between -4 and 4 Ea0, below that and above it.
- equation: H2 + OH <=> H + H2O
  type: Blowers-Masel
  rate-constant: {A: 2.0e+8, b: 1.5, Ea0: 9000, w: 1.1e+5}
- equation: O + OH + M <=> HO2 + M
  type: Blowers-Masel
  rate-constant: [1.0e+17, -0.5, 3000, 1.0e+9]
  efficiencies: {H2O: 5}
- equation: H2O + O <=> 2 OH
  type: Blowers-Masel
  rate-constant: {A: 3.0e+6, b: 2, Ea0: 8 kJ/mol, w: 400 kJ/mol}
- equation: H + HO2 (+M) <=> H2O2 (+M)
  type: linear-Burke
  colliders:
  - name: M
    type: pressure-dependent-Arrhenius
    rate-constants:
    - {P: 0.01 atm, A: 9.0e+14, b: -2.1, Ea: 80}
    - {P: 1 atm, A: 8.0e+16, b: -2.15, Ea: 200}
    - {P: 100 atm, A: 4.0e+18, b: -2.07, Ea: 670}
  - name: AR
    efficiency: {A: 0.02, b: 0.47, Ea: -110}
  - name: H2O
    efficiency: {A: 0.1, b: 0.55, Ea: -230}
    type: falloff
    low-P-rate-constant: {A: 6.0e+20, b: -1.7, Ea: 500}
    high-P-rate-constant: {A: 4.7e+12, b: 0.44, Ea: 0}
    Troe: {A: 0.5, T3: 100, T1: 2000}
  - name: H2
    efficiency: {A: 3, b: 0, Ea: 0}
    type: Chebyshev
    temperature-range: [300, 3000]
    pressure-range: [0.001 atm, 1000 atm]
    data: [[10.5, 1.1, -0.1], [-0.9, 0.3, 0.05]]
- equation: H2 + O (+M) <=> H2O (+M)
  type: linear-Burke
  colliders:
  - name: M
    eig0: {A: 0.4, b: 0.2, Ea: 50}
    type: falloff
    low-P-rate-constant: {A: 2.0e+21, b: -1.5, Ea: 300}
    high-P-rate-constant: {A: 1.0e+12, b: 0.3, Ea: 0}
    Troe: {A: 0.6, T3: 300, T1: 1500, T2: 4000}
  - name: N2
    eig0: {A: 0.9, b: 0.1, Ea: -20}

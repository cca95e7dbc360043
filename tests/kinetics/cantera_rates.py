"""Writes laws.csv: states, and Cantera's rates of progress for laws.yaml at each."""

from pathlib import Path

import cantera as ct
import numpy as np

here = Path(__file__).parent
gas = ct.Solution(here / "laws.yaml")
random = np.random.default_rng(1)
rows = []
for T, atm in [(400, 0.03), (2800, 0.4), (700, 1), (1100, 4), (1600, 20), (950, 100)]:
    gas.TPY = T, atm * ct.one_atm, np.round(10 ** random.uniform(-2, 0, gas.n_species), 3)
    rows.append([T, gas.P, *gas.Y, *gas.forward_rates_of_progress, *gas.reverse_rates_of_progress])
header = f"Cantera {ct.__version__}: T, P, mass fractions, forward rates, reverse rates"
np.savetxt(here / "laws.csv", rows, fmt="%.13g", delimiter=",", header=header)

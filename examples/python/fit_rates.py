"""Fits rate multipliers to ignition delays, and recovers those that made the delays.

Usage: python fit_rates.py mechanisms/h2.yaml
"""

import itertools
import sys
from functools import lru_cache

import kindling
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

Floats = NDArray[np.float64]

mechanism = kindling.Mechanism(sys.argv[1])

# The experiments: hydrogen in air, by temperature, pressure and the fuel's mass fraction.
grid = itertools.product(np.linspace(900, 1600, 8), [1e5, 5e5, 3e6], [0.01, 0.03, 0.06])
T, P, fuel = np.array(list(grid)).T
Y = np.zeros((len(T), mechanism.species_count))
for name, fraction in {"H2": fuel, "O2": 0.233 * (1 - fuel), "N2": 0.767 * (1 - fuel)}.items():
    Y[:, mechanism.species_index(name)] = fraction

# Only reactions that the delays feel can be fitted.
survey = kindling.Solver(mechanism).ignition_delays(
    Y, temperature_K=T, pressure=P, sensitivity=True
)
assert survey.sensitivity is not None
chosen = np.argsort(-np.linalg.norm(survey.sensitivity.reactions, axis=0))[:5]
solver = kindling.Solver(mechanism, multiplied_reactions=chosen.tolist())


@lru_cache(maxsize=1)
def model(*log_multipliers: float) -> tuple[Floats, Floats]:
    """The delays' logarithms and their Jacobian, from one call."""
    found = solver.ignition_delays(
        Y, temperature_K=T, pressure=P, rate_multipliers=np.exp(log_multipliers), sensitivity=True
    )
    assert found.sensitivity is not None
    return np.log(found.delay_s), found.sensitivity.reactions[:, chosen]


planted = np.array([1.3, 0.6, 2.0, 0.8, 1.5])
measured = model(*np.log(planted))[0]
fit = least_squares(
    lambda x: model(*x)[0] - measured, np.zeros(len(chosen)), jac=lambda x: model(*x)[1]
)

print(f"{len(T)} delays, {fit.nfev} batches\nreaction  planted   fitted")
for reaction, true, fitted in zip(chosen, planted, np.exp(fit.x)):
    print(f"{reaction + 1:8} {true:8.4f} {fitted:8.4f}")
sys.exit(not np.allclose(np.exp(fit.x), planted, rtol=1e-3))

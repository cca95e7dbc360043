"""Writes thermo_*.csv: mixtures, with Cantera's properties, equilibria and reflected shocks."""

import csv
from pathlib import Path

import cantera as ct
import numpy as np
from scipy.optimize import brentq, fsolve

here = Path(__file__).parent


def equilibrate(gas, held):
    """Cantera's search for T fails on some of these mixtures, so SciPy's takes its place."""
    T, P, h, u, density = gas.T, gas.P, gas.h, gas.u, gas.density

    def miss(T):
        if held == "UV":
            gas.TD = T, density
        else:
            gas.TP = T, P
        gas.equilibrate("TV" if held == "UV" else "TP", solver="vcs", rtol=1e-13)
        return gas.u - u if held == "UV" else gas.h - h

    miss(T if held == "TP" else brentq(miss, 1000, 4500))


def equilibria(gas):
    start, found = gas.state, {}
    for held in ["HP", "UV", "TP"]:
        equilibrate(gas, held)
        found.update({f"{held}_T": gas.T, f"{held}_P": gas.P, f"{held}_H2O": gas["H2O"].Y[0]})
        gas.state = start
    return found


def behind(gas, upstream_speed, guess):
    """Solves the balances of momentum and energy for T and the density. Returns the gas's speed."""
    P, h, rho, T = gas.P, gas.h, gas.density, gas.T

    def misses(x):
        gas.TD = T * x[0], rho * x[1]
        w = upstream_speed(x[1])
        momentum = (gas.P - P) / (rho * w**2) - (1 - 1 / x[1])
        return momentum, 2 * (gas.h - h) / w**2 - (1 - 1 / x[1] ** 2)

    x = fsolve(misses, guess, xtol=1e-12)
    assert np.abs(misses(x)).max() < 1e-12 and x[1] > 1.2
    return upstream_speed(x[1]) * (1 - 1 / x[1])


def row(gas, fuel, T, P, phi):
    oxidizer = "O2:1,OH:0.02,H:0.01,N2:3,AR:2"
    gas.TP = T, P
    gas.set_equivalence_ratio(phi, fuel, oxidizer)
    speed = round(gas.sound_speed * (1.25 + 400 / T))
    made = np.maximum(gas.net_production_rates, 0) @ gas.molecular_weights
    due = {
        "density": gas.density,
        "enthalpy": gas.h,
        "internal_energy": gas.u,
        "cp": gas.cp,
        "cv": gas.cv,
        "gas_constant": ct.gas_constant / gas.mean_molecular_weight,
        "heat_release": gas.heat_release_rate / gas.density,
        "time_scale_s": gas.density / made,
        "enthalpy(OH)": gas["OH"].partial_molar_enthalpies[0] / gas["OH"].molecular_weights[0],
        **equilibria(gas),
    }
    moving = behind(gas, lambda _: speed, [1.5, 2.5])
    behind(gas, lambda ratio: moving / (1 - 1 / ratio), [1.4, 2])
    due.update(shock_T=gas.T, shock_P=gas.P, shock_speed=speed)
    given = {"T": T, "P": P, "fuel": fuel, "oxidizer": oxidizer, "phi": phi}
    return given | {f"due_{name}": f"{value:.13g}" for name, value in due.items()}


for name, fuel in [("h2", "H2"), ("gri30", "CH4")]:
    gas = ct.Solution(here.parents[1] / "mechanisms" / f"{name}.yaml")
    states = [(300, 1e4, 0.4), (999, 1e5, 1), (1001, 4e6, 2), (1700, 1e3, 0.7), (3500, 1e6, 1.2)]
    rows = [row(gas, fuel, *state) for state in states]
    with (here / f"thermo_{name}.csv").open("w") as file:
        table = csv.DictWriter(file, rows[0], lineterminator="\n")
        table.writeheader()
        table.writerows(rows)

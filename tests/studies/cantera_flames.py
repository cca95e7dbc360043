"""Writes transport_*.csv and flames_*.csv: random mixtures, with Cantera's results."""

import csv
from pathlib import Path

import cantera as ct
import numpy as np

here = Path(__file__).parent
random = np.random.default_rng(1)


def log_uniform(low, high):
    return float(f"{np.exp(random.uniform(np.log(low), np.log(high))):.3g}")


def transport_row(gas):
    """A few species, in amounts that differ by decades."""
    Y = np.zeros(gas.n_species)
    for k in random.choice(gas.n_species, random.integers(2, 7), replace=False):
        Y[k] = log_uniform(1e-3, 1)
    Y = np.round(Y / Y.sum(), 5)
    gas.TPY = T, P, _ = log_uniform(300, 3000), log_uniform(1e3, 1e7), Y
    due = {"viscosity": gas.viscosity, "conductivity": gas.thermal_conductivity}
    due |= {f"diffusion({k})": gas[k].mix_diff_coeffs[0] for k in ["H", "H2O", "N2"]}
    given = {"T": T, "P": P} | {
        name: f"{y:g}" for name, y in zip(gas.species_names, Y, strict=True)
    }
    return given | {f"due_{name}": f"{value:.5g}" for name, value in due.items()}


def flame_row(gas, fuel, richest, soret):
    """Cantera's error is of first order, so two bisections of its own grid are extrapolated."""
    T, P, phi = log_uniform(280, 700), log_uniform(3e4, 2e6), log_uniform(0.6, richest)

    def make_flame(**grid):
        gas.TP = T, P
        gas.set_equivalence_ratio(phi, fuel, "O2:1,N2:3.76")
        flame = ct.FreeFlame(gas, **grid)
        flame.soret_enabled, flame.max_grid_points = soret, 5000
        return flame

    flame = make_flame(width=0.03 * (1e5 / P) ** 0.8)
    density, inflow = gas.density, gas.Y
    flame.set_refine_criteria(ratio=2.5, slope=0.06, curve=0.12)
    flame.solve(0, auto=True)
    fluxes = [flame.inlet.mdot]
    for _ in range(2):
        old = flame.grid
        x = np.union1d(old, (old[1:] + old[:-1]) / 2)
        speed, warmth, *Y = (np.interp(x, old, row) for row in [flame.velocity, flame.T, *flame.Y])
        guess = ct.SolutionArray(gas, len(x), extra={"grid": x, "velocity": speed})
        guess.TPY = warmth, P, np.transpose(Y)
        flame = make_flame(grid=x)
        flame.set_initial_guess(data=guess)
        flame.inlet.T, flame.inlet.Y = T, inflow
        flame.solve(0, refine_grid=False)
        fluxes.append(flame.inlet.mdot)
    speed = np.dot(fluxes, [1, -6, 8]) / 3 / density
    given = {"T": T, "P": P, "fuel": fuel, "oxidizer": "O2:1,N2:3.76", "phi": phi}
    return given | {"due_flame_speed": f"{speed:.5g}"}


def write(name, rows):
    with (here / f"{name}.csv").open("w") as file:
        table = csv.DictWriter(file, rows[0], lineterminator="\n")
        table.writeheader()
        table.writerows(rows)


h2, gri30 = (ct.Solution(here.parents[1] / f"mechanisms/{name}.yaml") for name in ["h2", "gri30"])
write("transport_h2", [transport_row(h2) for _ in range(100)])
write("transport_gri30", [transport_row(gri30) for _ in range(100)])
write("flames_h2", [flame_row(h2, "H2", 4, False) for _ in range(30)])
write("flames_soret", [flame_row(h2, "H2", 4, True) for _ in range(15)])
write("flames_gri30", [flame_row(gri30, fuel, 1.4, False) for fuel in ["CH4", "C2H6"]])

"""Times the questions that take many integrations, beside Cantera, on one thread."""

import argparse
import csv
import json
import statistics
import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cantera as ct
import numpy as np

RTOL, ATOL = 1e-6, 1e-12
ROUNDS = 3
MOST_FORWARD_SPECIES = 200  # beyond that, Cantera's sensitivities take hours
Numbers = Any


@dataclass
class Case:
    """A mechanism with a fuel, and 64 temperatures."""

    mechanism: Path
    fuel: str
    scratch: Path

    def __post_init__(self) -> None:
        self.gas = ct.Solution(self.mechanism, transport_model=None)

    def fill(self, T: float, P: float, oxidizer: str) -> None:
        self.gas.TP = T, P
        self.gas.set_equivalence_ratio(1, self.fuel, oxidizer)

    def kindling(
        self, command: str, temperatures: Numbers, P: float, oxidizer: str, *options: object
    ) -> tuple[float, list[dict[str, str]]]:
        cells, out = self.scratch / "cells.csv", self.scratch / "out.csv"
        rows = [f'{T},{P},{self.fuel},"{oxidizer}",1' for T in temperatures]
        cells.write_text("\n".join(["T,P,fuel,oxidizer,phi", *rows]))
        words = [
            "build/kindling",
            command,
            self.mechanism,
            "--cells",
            cells,
            "--out",
            out,
            *options,
        ]
        words += ["--threads", 1, "--stats", "-"]
        done = subprocess.run([str(word) for word in words], check=True, capture_output=True)
        with out.open() as file:
            return json.loads(done.stdout)["seconds"], list(csv.DictReader(file))

    def network(self, reactor: Any) -> Any:
        network = ct.ReactorNet([reactor])
        network.rtol, network.atol, network.max_steps = RTOL, ATOL, 100_000
        return network


def timed(work: Callable[[], Numbers]) -> tuple[float, Numbers]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def report(
    title: str, ours: Callable[[], tuple[float, Numbers]], peer: Callable[[], Numbers]
) -> None:
    """Medians of interleaved runs, and the largest relative difference of the results."""
    runs = [(ours(), timed(peer)) for _ in range(ROUNDS)]
    own, other = (statistics.median(run[k][0] for run in runs) for k in (0, 1))
    difference = np.max(np.abs(np.array(runs[0][0][1]) / np.array(runs[0][1][1]) - 1))
    print(
        f"| {title} | {own:.3g} | {other:.3g} | {other / own:.0f}x | {difference:.0e} |", flush=True
    )


def shock_tube(case: Case) -> None:
    temperatures, P, oxidizer, end = np.linspace(1500, 1900, 64), 2e5, "O2:2,AR:97", 0.02
    options = "--reactor", "constant-volume", "--criterion", "peak:CH", "--end", end

    def ours() -> tuple[float, Numbers]:
        seconds, rows = case.kindling("ignition", temperatures, P, oxidizer, *options)
        return seconds, [float(row["delay"]) for row in rows]

    def delay(T: float) -> float:
        case.fill(T, P, oxidizer)
        network = case.network(ct.IdealGasReactor(case.gas, clone=False))
        species = case.gas.species_index("CH")
        steps = [(0.0, 0.0)]
        while steps[-1][0] < end:
            steps.append((network.step(), case.gas.X[species]))
        return max(steps, key=lambda step: step[1])[0]

    report(
        "64 shock-tube delays, by the peak of CH", ours, lambda: [delay(T) for T in temperatures]
    )


def stirred_reactor(case: Case) -> None:
    temperatures, P, oxidizer = np.linspace(1000, 1300, 64), 1e6, "O2:0.6,N2:99"
    options = "--reactor", "isothermal-isobaric", "--set", "residence_time=0.5"

    def ours() -> tuple[float, Numbers]:
        seconds, rows = case.kindling("steady", temperatures, P, oxidizer, *options)
        return seconds, [float(row["H2O"]) for row in rows]

    def water(T: float) -> float:
        case.fill(T, P, oxidizer)
        reactor = ct.IdealGasConstPressureReactor(case.gas, energy="off", clone=False)
        ct.MassFlowController(inlet, reactor, mdot=reactor.mass / 0.5)
        ct.MassFlowController(reactor, inlet, mdot=reactor.mass / 0.5)
        case.network(reactor).advance_to_steady_state()
        return float(case.gas["H2O"].Y[0])

    case.fill(temperatures[0], P, oxidizer)
    inlet = ct.Reservoir(case.gas, clone=True)
    report(
        "A jet-stirred reactor at 64 temperatures", ours, lambda: [water(T) for T in temperatures]
    )


def budget_cost(case: Case) -> float:
    def seconds(*options: object) -> float:
        fresh = np.linspace(1200, 1800, 64), 1e6, "O2:1,N2:3.76"
        return case.kindling("batch", *fresh, "--dt", "10ms", "--repeat", 3, *options)[0]

    budget = "--budget", case.scratch / "budget.csv"
    return statistics.median(seconds(*budget) / seconds() for _ in range(ROUNDS))


def gradient_costs(case: Case) -> tuple[float, float]:
    """That of 64 delays in our plain runs, and that of one in Cantera's own."""
    fresh = np.linspace(1000, 1600, 64), 2e6, "O2:1,N2:3.76"

    def seconds(*options: object) -> float:
        return case.kindling("ignition", *fresh, *options)[0]

    def ignite(reactions: int) -> None:
        case.fill(1300, *fresh[1:])
        reactor = ct.IdealGasConstPressureReactor(case.gas, clone=False)
        network = case.network(reactor)
        for reaction in range(reactions):
            reactor.add_sensitivity_reaction(reaction)
        while reactor.T < 1700:
            network.step()

    gradient = "--sensitivity", case.scratch / "gradient.csv"
    ours = statistics.median(seconds(*gradient) / seconds() for _ in range(ROUNDS))
    if case.gas.n_species > MOST_FORWARD_SPECIES:
        return ours, np.nan
    plain = min(timed(lambda: ignite(0))[0] for _ in range(ROUNDS))
    return ours, timed(lambda: ignite(case.gas.n_reactions))[0] / plain


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("others", nargs="*", metavar="MECH:FUEL", help="further mechanisms")
    given = ["mechanisms/h2.yaml:H2", "mechanisms/gri30.yaml:CH4", *parser.parse_args().others]
    warnings.simplefilter("ignore")  # of the mechanisms' own flaws
    with tempfile.TemporaryDirectory() as scratch:
        cases = [Case(Path(m), fuel, Path(scratch)) for m, fuel in (g.split(":") for g in given)]
        print(
            "| Question | kindling (s) | Cantera (s) | Ratio | Difference |\n|---|---|---|---|---|"
        )
        shock_tube(cases[1])
        stirred_reactor(cases[1])
        print("\n| Species | A budget | A gradient | Cantera's gradient |\n|---|---|---|---|")
        for case in cases:
            costs = budget_cost(case), *gradient_costs(case)
            cells = " | ".join(f"{cost:.3g}" for cost in costs)
            print(f"| {case.gas.n_species} | {cells} |", flush=True)


if __name__ == "__main__":
    main()

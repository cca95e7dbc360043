"""Times every call through every interface beside Cantera, on one thread. ./dev bench runs it."""

import argparse
import math
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import kindling
import numpy as np

MANY = 200
# Cantera takes one cell after another, so its time for so many of them tells that for all.
PEERS_SAMPLE = 4
ROUNDS, WARM_SECONDS = 3, 0.2
IN_PYTHON = Path(__file__).with_name("in_python.py")
COMMANDS = {
    "step": ["batch", "--dt", "1us"],
    "history": ["run", "--end", "10ms", "--every", "100us"],
    "ignition": ["ignition", "--rise", "400"],
    "steady": ["steady", "--set", "residence_time=0.01"],
    "equilibrium": ["equilibrium"],
    "properties": ["thermo"],
    "rates": ["rates"],
    "transport": ["transport"],
}


def run(*words: object) -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run([str(word) for word in words], check=True, capture_output=True, text=True)
    return time.perf_counter() - start, done.stdout


def least_time(*words: object) -> float:
    times = [run(*words)[0]]
    while len(times) < ROUNDS and sum(times) < 1:
        times.append(run(*words)[0])
    return min(times)


@dataclass
class Timing:
    process_s: float
    call_s: float
    result: float


def measure(program: list[Any], cells: Any, file: Path, sample: int | None = None) -> Timing:
    part = cells[:: math.ceil(len(cells) / (sample or len(cells)))]
    part.tofile(file)
    call_s, result = map(float, run(*program, file, WARM_SECONDS)[1].split())
    whole_s = call_s * len(cells) / len(part)
    return Timing(least_time(*program, file, 0) + whole_s - call_s, whole_s, result)


@dataclass
class Case:
    path: str
    fuel: str
    scratch: Path

    def cells(self, call: str, count: int) -> Any:
        """Those of a burning gas for a step and the rates, and otherwise fresh mixtures."""
        mechanism = kindling.Mechanism(self.path)
        T = np.random.default_rng(1).uniform(1200, 1500, count)
        Y = kindling.premixed(mechanism, self.fuel, np.linspace(0.7, 1.4, count))
        if call in ("step", "rates"):
            stops = T + np.linspace(100, 700, count)
            solver = kindling.Solver(mechanism)
            solver.advance(Y, 1, temperature_K=T, pressure=1e6, stop_temperature_K=stops)
            Y, T = np.maximum(Y, 0), T + 20
        rows = np.column_stack([T, np.full(count, 1e6), Y])
        header = ",".join(["T", "P", *(f'"Y_{name}"' for name in mechanism.species_names)])
        np.savetxt(self.scratch / "cells.csv", rows, "%.17g", ",", header=header, comments="")
        return rows

    def compare(self, call: str, count: int, peer: Path, peers_python: Path) -> str:
        cells, file = self.cells(call, count), self.scratch / "cells"
        sample = None if call in ("properties", "rates", "transport") else PEERS_SAMPLE
        in_cpp = measure(["build/bench/calls", call, self.path], cells, file)
        peer_in_cpp = measure([peer, call, self.path], cells, file, sample)
        in_python = measure([sys.executable, IN_PYTHON, "kindling", call, self.path], cells, file)
        peer_in_python = measure(
            [peers_python, IN_PYTHON, "cantera", call, self.path], cells, file, sample
        )
        files = "--cells", self.scratch / "cells.csv", "--out", self.scratch / "out.csv"
        command_s = least_time("build/kindling", *COMMANDS[call], self.path, *files, "--threads", 1)
        for other in (peer_in_cpp, in_python, peer_in_python):
            if not math.isclose(other.result, in_cpp.result, rel_tol=0.02):
                sys.exit(f"{call}: the results differ: {in_cpp.result} and {other.result}")
        ratios = [
            peer_in_cpp.call_s / in_cpp.call_s,
            peer_in_python.call_s / in_python.call_s,
            peer_in_cpp.process_s / command_s,
            peer_in_python.process_s / in_python.process_s,
        ]
        milliseconds = float(f"{1e3 * in_cpp.call_s:.2g}")
        shown = [call, str(cells.shape[1] - 2), str(count), f"{milliseconds:g}"]
        shown += [f"{ratio:.0f}" if ratio >= 10 else f"{ratio:.2g}" for ratio in ratios]
        return f"| {' | '.join(shown)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", type=Path, help="cantera.cpp, built")
    parser.add_argument("peers_python", type=Path, help="a Python that has Cantera")
    parser.add_argument("cases", nargs="+", metavar="MECH:FUEL")
    parser.add_argument("--calls", nargs="+", default=list(COMMANDS), choices=list(COMMANDS))
    arguments = parser.parse_args()
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    titles = ["Call", "Species", "Cells", "ms", "C++", "Python", "Command", "Python script"]
    print(f"| {' | '.join(titles)} |\n{'|---' * len(titles)}|")
    with tempfile.TemporaryDirectory() as scratch:
        for call in arguments.calls:
            for path, fuel in (case.split(":") for case in arguments.cases):
                for count in (1, MANY):
                    case = Case(path, fuel, Path(scratch))
                    print(
                        case.compare(call, count, arguments.peer, arguments.peers_python),
                        flush=True,
                    )


if __name__ == "__main__":
    main()

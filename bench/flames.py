"""Times cold flames beside Cantera's, on one thread. Arguments are as mechanisms/h2.yaml:H2."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cantera as ct

AIR = "O2:1,N2:3.76"
# T, P and the equivalence ratio.
CONDITIONS = [(300, 1e5, 1.0), (400, 5e5, 0.8), (350, 2e5, 1.3)]


def with_cantera(path: str, fuel: str, condition: tuple[int, float, float]) -> tuple[float, float]:
    gas = ct.Solution(path, transport_model="mixture-averaged")
    gas.TP = condition[:2]
    gas.set_equivalence_ratio(condition[2], fuel, AIR)
    flame = ct.FreeFlame(gas, width=0.03)
    flame.set_refine_criteria(ratio=3, slope=0.06, curve=0.12)
    begun = time.process_time()
    flame.solve(loglevel=0, auto=True)
    return time.process_time() - begun, flame.velocity[0]


def with_kindling(path: str, fuel: str, folder: Path, *more: str) -> tuple[float, list[float]]:
    rows = "".join(f"{T},{P},{phi}\n" for T, P, phi in CONDITIONS)
    (folder / "cells.csv").write_text("T,P,phi\n" + rows)
    command = ["build/kindling", "flame", path, "--fuel", fuel, "--oxidizer", AIR, "--threads", "1"]
    for option, name in [("--cells", "cells.csv"), ("--out", "out.csv"), ("--stats", "work.json")]:
        command += [option, str(folder / name)]
    subprocess.run([*command, *more], check=True, capture_output=True)
    speeds = [float(row.split(",")[3]) for row in (folder / "out.csv").read_text().split()[1:]]
    return json.loads((folder / "work.json").read_text())["seconds"], speeds


def compare(path: str, fuel: str, folder: Path) -> None:
    seconds, speeds = min(with_kindling(path, fuel, folder) for _ in range(3))
    gradient = "--sensitivity", str(folder / "gradient.csv")
    with_gradient, _ = min(with_kindling(path, fuel, folder, *gradient) for _ in range(3))
    peer = [with_cantera(path, fuel, condition) for condition in CONDITIONS]
    ratio = sum(peer_seconds for peer_seconds, _ in peer) / seconds
    worst = max(abs(theirs / ours - 1) for (_, theirs), ours in zip(peer, speeds, strict=True))
    ms = 1e3 * seconds / len(CONDITIONS)
    print(f"| {path} | {ms:.3g} | {ratio:.0f} | {worst:.1%} | {with_gradient / seconds:.2f} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for argument in sys.argv[1:]:
            mechanism, fuel = argument.split(":", 1)
            compare(mechanism, fuel, Path(scratch))

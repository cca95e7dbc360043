"""Prints the speed tables of docs/performance.md. ./dev bench runs it."""

import argparse
import csv
import itertools
import json
import statistics
import subprocess
import tempfile
from array import array
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROUNDS = 3
SPARSE_FROM = 100  # species, from which Cantera's preconditioned solver is its faster one
KINDLING = "build/kindling"
Rows = list[list[float]]


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def read_table(path: Path) -> Rows:
    with path.open() as file:
        return [[float(x) for x in row if x != "ok"] for row in list(csv.reader(file))[1:]]


def errors(rows: Rows, reference: Rows, rtol: float, atol: float) -> str:
    """The median and the 99th percentile over cells, in tolerances, leaving out failed cells."""
    worst = sorted(
        max(
            abs(x - r) / (rtol * abs(r) + atol)
            for x, r in zip(row[:1] + row[2:], ref[:1] + ref[2:])
        )
        for row, ref in zip(rows, reference)
        if row[0] == row[0]
    )
    return f"{statistics.median(worst):.2g}, {worst[len(worst) * 99 // 100]:.2g}"


@dataclass
class Workload:
    """A folder with mech.yaml, and cells.csv with T, P and the species in the mechanism's order.

    A case.json there may give a list dt, and rtol and atol.
    """

    folder: Path
    dt_s: float
    scratch: Path
    rtol: float = 1e-6
    atol: float = 1e-12

    def run_kindling(
        self, *options: object, program: Path | str = KINDLING
    ) -> tuple[dict[str, Any], Rows]:
        out = self.scratch / "out.csv"
        files = self.folder / "mech.yaml", "--cells", self.folder / "cells.csv", "--out", out
        fixed = "--dt", self.dt_s, "--threads", 1, "--stats", "-"
        tolerances = "--rtol", self.rtol, "--atol", self.atol
        counts = output_of(program, "batch", *files, *fixed, *tolerances, *options)
        return json.loads(counts), read_table(out)

    def run_cantera(self, peer: Path) -> tuple[float, Rows]:
        cells, out = self.scratch / "cells", self.scratch / "out"
        start = read_table(self.folder / "cells.csv")
        cells.write_bytes(array("d", (x for row in start for x in row)).tobytes())
        width = len(start[0])
        kind = "sparse" if width > SPARSE_FROM else "dense"
        mechanism = self.folder / "mech.yaml"
        seconds = float(
            output_of(peer, mechanism, cells, self.dt_s, self.rtol, self.atol, kind, out)
        )
        values = array("d", out.read_bytes()).tolist()
        rows = [values[i : i + width] for i in range(0, len(values), width)]
        return sum(row[0] == row[0] for row in rows) / seconds, rows


def median_ratio(ours: list[float], theirs: list[float]) -> float:
    return statistics.median(own / other for own, other in zip(ours, theirs))


def compare(workload: Workload, isa: str, peer: Path | None, release: Path | None) -> str:
    """Medians of interleaved runs. Errors are against a run that is 10,000 times as strict."""
    rtol, atol = workload.rtol, workload.atol
    reference = workload.run_kindling("--rtol", rtol / 1e4, "--atol", atol / 1e4)[1]
    ours, older, cantera = [], [], []
    timed = "--isa", isa, "--repeat", 2
    for _ in range(ROUNDS):
        counts, rows = workload.run_kindling(*timed)
        ours.append(counts["cells_per_second"])
        if release:
            older.append(workload.run_kindling(*timed, program=release)[0]["cells_per_second"])
        if peer:
            speed, peer_rows = workload.run_cantera(peer)
            cantera.append(speed)
    columns = [workload.folder.name, str(len(rows[0]) - 2), f"{workload.dt_s:.0e}", isa]
    columns.append(f"{statistics.median(ours):,.0f}")
    columns.append(f"{median_ratio(ours, cantera):.0f}x" if peer else "")
    columns.append(f"{median_ratio(ours, older):.2f}x" if release else "")
    columns += [errors(r, reference, rtol, atol) for r in ([rows, peer_rows] if peer else [rows])]
    return f"| {' | '.join(columns)} |"


def sampled(name: str, fuel: str, scratch: Path) -> Path:
    folder = scratch / name
    folder.mkdir()
    (folder / "mech.yaml").write_bytes(Path("mechanisms", f"{name}.yaml").read_bytes())
    output_of(
        KINDLING, "sample", folder / "mech.yaml", "--fuel", fuel, "--out", folder / "cells.csv"
    )
    return folder


def workloads_in(folder: Path, scratch: Path) -> list[Workload]:
    path = folder / "case.json"
    case = json.loads(path.read_text()) if path.exists() else {}
    tolerances = {name: case[name] for name in ("rtol", "atol") if name in case}
    return [Workload(folder, dt_s, scratch, **tolerances) for dt_s in case.get("dt", [1e-6, 1e-4])]


def wide_isas() -> list[str]:
    probe = KINDLING, "run", "mechanisms/robertson.kpp", "--end", "0", "--out", "-", "--isa"
    runs = {isa: subprocess.run([*probe, isa], capture_output=True) for isa in ["avx512", "avx2"]}
    return [isa for isa, run in runs.items() if run.returncode == 0] or ["baseline"]


def measure_sizes(scratch: Path, path: Path) -> None:
    with path.open("w") as file:
        print("species,cells_per_second,microseconds_per_step", file=file)
        for species in [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000]:
            output_of("build/bench/generate", species, max(64, 100_000 // species), 1, scratch)
            counts = Workload(scratch, 1e-6, scratch).run_kindling("--repeat", ROUNDS)[0]
            step = 1e6 * counts["seconds"] / counts["steps"]
            print(f"{species},{counts['cells_per_second']:.4g},{step:.3g}", file=file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help=Workload.__doc__)
    parser.add_argument("--peer", type=Path, help="cantera_peer.cpp, built")
    parser.add_argument("--release", type=Path, help="an older release's command")
    parser.add_argument("--sizes", type=Path, help="where to write speed against size")
    arguments = parser.parse_args()
    isas = wide_isas()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        folders = arguments.folders or [
            sampled("h2", "H2", scratch),
            sampled("gri30", "CH4", scratch),
        ]
        titles = ["Mechanism", "Species", "dt (s)", "Set", "Cells/s", "Cantera", "Release"]
        titles += ["Errors", "Cantera's errors"]
        print(f"| {' | '.join(titles)} |\n{'|---' * len(titles)}|")
        workloads = [workload for folder in folders for workload in workloads_in(folder, scratch)]
        for workload, isa in itertools.product(workloads, isas):
            print(compare(workload, isa, arguments.peer, arguments.release), flush=True)
        if arguments.sizes:
            measure_sizes(scratch, arguments.sizes)


if __name__ == "__main__":
    main()

"""Reduces mechanisms on two threads, and times the results beside their parents."""

import argparse
import csv
import io
import json
import math
import random
import statistics
import tempfile
import time
from pathlib import Path

from throughput import KINDLING, ROUNDS, output_of

BETWEEN = 200  # random conditions, at which the error is measured


def delays(mechanism: Path, conditions: Path, *options: object) -> list[float]:
    text = output_of(KINDLING, "ignition", mechanism, "--cells", conditions, "--out", "-", *options)
    return [float(row["delay"]) for row in csv.DictReader(io.StringIO(text))]


def write_conditions(path: Path, fuel: str, kelvins: list[float], atmospheres: list[float]) -> None:
    draw = random.Random(1).uniform
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["T", "P", "fuel", "phi"])
        for _ in range(BETWEEN):
            pressure = 101325 * math.exp(
                draw(math.log(min(atmospheres)), math.log(max(atmospheres)))
            )
            table.writerow([draw(*kelvins), pressure, fuel, draw(0.5, 1.5)])


def cells_per_second(mechanism: Path, cells: Path) -> float:
    fixed = "--dt", "1us", "--threads", 1, "--out", cells.with_suffix(".out"), "--stats", "-"
    counts = json.loads(output_of(KINDLING, "batch", mechanism, "--cells", cells, *fixed))
    return float(counts["cells_per_second"])


def speed_ratio(whole: Path, part: Path, fuel: str, scratch: Path) -> float:
    """Each on the cells that it samples itself."""
    pairs = [(whole, scratch / "whole.csv"), (part, scratch / "part.csv")]
    for mechanism, cells in pairs:
        output_of(KINDLING, "sample", mechanism, "--fuel", fuel, "--count", 256, "--out", cells)
    return statistics.median(
        cells_per_second(*pairs[1]) / cells_per_second(*pairs[0]) for _ in range(ROUNDS)
    )


def measure(case: str, scratch: Path) -> str:
    path, fuel, ends, pressures, error = case.split(":")
    whole, part, between = Path(path), scratch / "part.yaml", scratch / "between.csv"
    kelvins, atmospheres = ([float(x) for x in text.split(",")] for text in (ends, pressures))
    grid = "--T", f"{kelvins[0]}:{kelvins[1]}:8", "--phi", "0.5,1,1.5"
    rest = "--P", ",".join(f"{P}atm" for P in atmospheres), "--error", error, "--threads", 2
    start = time.perf_counter()
    output_of(
        KINDLING, "reduce", whole, "--fuel", fuel, *grid, *rest, "--targets=delay", "--out", part
    )
    seconds = time.perf_counter() - start
    write_conditions(between, fuel, kelvins, atmospheres)
    worst = max(abs(a / b - 1) for a, b in zip(delays(part, between), delays(whole, between)))
    sizes = [
        json.loads(output_of(KINDLING, "check", m, "--json"))["species"] for m in (whole, part)
    ]
    ratio = speed_ratio(whole, part, fuel, scratch)
    figures = f"{sizes[0]} to {sizes[1]} | {worst:.2f} | {seconds:.3g} | {ratio:.1f}x"
    return f"| {fuel} | {error} | {figures} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    usual = ["mechanisms/gri30.yaml:CH4:1100,1800:1,5,20:0.1"]
    parser.add_argument("cases", nargs="*", metavar="MECH:FUEL:K,K:ATM,...:ERROR", default=usual)
    cases = parser.parse_args().cases
    print("| Fuel | Error | Species | Error between | Seconds | Speed |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for case in cases:
            print(measure(case, Path(scratch)), flush=True)


if __name__ == "__main__":
    main()

"""Times the system of banded.cpp from Python, beside SciPy's BDF. Both get its sparse pattern."""

import time
from collections.abc import Callable
from typing import Any

import kindling
import numpy as np
from scipy.integrate import solve_ivp
from scipy.sparse import diags


def compare(size: int) -> None:
    diffusion = 0.02 * (size / 2 + 1) ** 2

    def rhs(t: float, y: Any) -> Any:
        padded = np.concatenate([[1, 3], y, [1, 3]])
        f = diffusion * (padded[:-4] - 2 * y + padded[4:])
        conversion = y[::2] * (y[::2] * y[1::2] - 3)
        f[::2] += 1 - y[::2] + conversion
        f[1::2] -= conversion
        return f

    start = np.full(size, 3.0)
    start[::2] = 1 + np.sin(2 * np.pi * np.arange(2, size + 2, 2) / (size + 2))
    pattern = diags([1.0] * 5, range(-2, 3), (size, size))

    def with_scipy(rtol: float = 1e-6) -> Any:
        options = {"rtol": rtol, "atol": 1e-3 * rtol, "jac_sparsity": pattern}
        return solve_ivp(rhs, (0, 10), start, "BDF", [10], **options).y[:, 0]

    def with_kindling() -> Any:
        return kindling.ode.solve(rhs, start, 10, times=[10], atol=1e-9, jacobian_pattern=pattern).y

    def timed(solve: Callable[[], Any]) -> tuple[float, float]:
        begun = time.perf_counter()
        end = solve()
        return time.perf_counter() - begun, np.abs(end / exact - 1).max()

    exact = with_scipy(1e-10)
    solvers: list[Callable[[], Any]] = [with_kindling, with_scipy]
    runs = [min(timed(solve) for _ in range(3)) for solve in solvers]
    print(f"| {size} |", " | ".join(f"{seconds:.3g} | {error:.0e}" for seconds, error in runs), "|")


if __name__ == "__main__":
    print("| Unknowns | Seconds | Error | SciPy's seconds | Its error |\n|---|---|---|---|---|")
    for unknowns in (100, 4000):
        compare(unknowns)

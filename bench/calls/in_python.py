"""Both sides in Python: in_python.py kindling|cantera, and then as timing.hpp says."""

import itertools
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

STEP_S, RESIDENCE_TIME_S, RISE_K = 1e-6, 0.01, 400
HISTORY_S = np.linspace(1e-4, 0.01, 100)
Call = Callable[[], Any]


def with_kindling(call: str, path: str, numbers: Any) -> Call:
    import kindling

    solver = kindling.Solver(path, threads=1)
    rows = numbers.reshape(-1, 2 + solver.mechanism.species_count)
    T, P, Y = (
        (rows[0, 0], rows[0, 1], rows[0, 2:]) if len(rows) == 1 else (*rows.T[:2], rows[:, 2:])
    )

    def change(method: Any, *arguments: float, **keywords: float) -> Any:
        own = rows.copy()
        method(own[:, 2:], *arguments, temperature_K=own[:, 0], pressure=own[:, 1], **keywords)
        return own[0, 0]

    def history() -> Any:
        found = solver.trace(Y, HISTORY_S[-1], times_s=HISTORY_S, temperature_K=T, pressure=P)
        return found.temperature_K[..., -1]

    calls: dict[str, Call] = {
        "step": lambda: change(solver.advance, STEP_S),
        "history": history,
        "ignition": lambda: (
            solver.ignition_delays(Y, rise_K=RISE_K, temperature_K=T, pressure=P).delay_s
        ),
        "steady": lambda: change(solver.steady_states, residence_time_s=RESIDENCE_TIME_S),
        "equilibrium": lambda: change(solver.equilibrate),
        "properties": lambda: solver.properties(Y, temperature_K=T, pressure=P).cp,
        "transport": lambda: solver.transport(Y, temperature_K=T, pressure=P).viscosity,
        "rates": lambda: solver.production_rates(Y, temperature_K=T, pressure=P),
    }
    return calls[call]


def with_cantera(call: str, path: str, numbers: Any) -> Call:
    import cantera as ct

    gas = ct.Solution(path, transport_model="mixture-averaged" if call == "transport" else None)
    states = [(row[0], row[1], row[2:]) for row in numbers.reshape(-1, 2 + gas.n_species)]
    # Cantera keeps what it knows of the last T, so each call moves T a little.
    rounds = itertools.cycle(
        [[(T + nudge, P, Y) for T, P, Y in states[::-1]] for nudge in (0, 1e-9)]
    )
    networks: list[Any] = []

    def make_network() -> None:
        is_large = gas.n_species > 100
        kind = ct.IdealGasConstPressureMoleReactor if is_large else ct.IdealGasConstPressureReactor
        reactor = kind(gas, volume=30 / gas.density, clone=False)
        if call == "steady":
            inlet = ct.Reservoir(gas, clone=False)
            for ends in ((inlet, reactor), (reactor, inlet)):
                ct.MassFlowController(*ends, mdot=30 / RESIDENCE_TIME_S)
        network = ct.ReactorNet([reactor])
        network.rtol, network.atol, network.max_steps = 1e-6, 1e-12, 100_000
        if is_large:
            network.derivative_settings = {"skip-third-bodies": True, "skip-falloff": True}
            network.preconditioner = ct.AdaptivePreconditioner()
        networks[:] = network, reactor

    def integrate() -> Any:
        ignited_K = gas.T + RISE_K
        if not networks or call == "steady":
            make_network()
        network, reactor = networks
        reactor.volume = 30 / gas.density
        reactor.syncState()
        network.initial_time = 0
        if call in ("step", "steady"):
            network.advance(STEP_S if call == "step" else 20 * RESIDENCE_TIME_S)
        kept = []
        if call == "history":
            for time_s in HISTORY_S:
                network.advance(time_s)
                kept.append(gas.state)
        while call == "ignition" and ignited_K > gas.T:
            network.step()
        return network.time if call == "ignition" else gas.T

    def properties() -> Any:
        return gas.cp_mass, gas.density, gas.h, gas.u, gas.cv_mass, gas.mean_molecular_weight

    calls: dict[str, Call] = {
        "equilibrium": lambda: (gas.equilibrate("HP"), gas.T)[1],
        "properties": properties,
        "transport": lambda: (gas.viscosity, gas.thermal_conductivity, gas.mix_diff_coeffs)[0],
        "rates": lambda: gas.net_production_rates,
    }
    ask = calls.get(call, integrate)

    def ask_all() -> Any:
        for gas.TPY in next(rounds):
            result = ask()
        return result

    return ask_all


def main() -> None:
    side, call, path, cells, seconds = sys.argv[1:]
    warnings.simplefilter("ignore")  # of the mechanisms' own flaws
    work = (with_kindling if side == "kindling" else with_cantera)(call, path, np.fromfile(cells))
    times: list[float] = []
    begun = time.perf_counter()
    while not times or time.perf_counter() - begun < float(seconds):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    print(min(times), np.ravel(result)[0])


if __name__ == "__main__":
    main()

"""The Python package as of release 0.1. Later releases add tests, and keep these passing."""

import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import kindling
import numpy as np
import pytest

MECHANISMS = Path(__file__).parents[2] / "mechanisms"
H2 = kindling.Mechanism(MECHANISMS / "h2.yaml")
AIR = np.array([0.028, 0, 0, 0.226, 0, 0, 0, 0, 0, 0.746])


def cells(count):
    return np.tile(AIR, (count, 1)), np.linspace(1000, 1600, count)


def test_any_layout_is_advanced_in_place_to_the_same_bits():
    solver = kindling.Solver(H2)
    Y, T = cells(9)
    state = np.asfortranarray(np.column_stack([T, Y])[::-1])
    result = solver.advance(Y, 1e-4, temperature_K=T, pressure=101325)
    solver.advance(state[::-1, 1:], 1e-4, temperature_K=state[::-1, 0], pressure=[101325] * 9)
    assert T[-1] > 2500
    assert np.array_equal(state[::-1], np.column_stack([T, Y]))
    assert result.statistics.cells == 9
    assert result.cost.min() > 0


def test_what_cannot_be_advanced_in_place_is_refused():
    solver = kindling.Solver(H2)
    Y, T = cells(3)
    for species, temperature in [(Y.tolist(), T), (Y.astype("f"), T), (Y, 1000.0), (Y, T[:1])]:
        with pytest.raises(kindling.Error, match="in place"):
            solver.advance(species, 1e-6, temperature_K=temperature, pressure=1e5)
    with pytest.raises(kindling.Error, match="shape"):
        solver.advance(Y[:, :9], 1e-6, temperature_K=T, pressure=1e5)
    with pytest.raises(TypeError, match="presure"):
        solver.advance(Y, 1e-6, temperature_K=T, presure=1e5)
    with pytest.raises(kindling.Error, match="absent.yaml"):
        kindling.Mechanism("absent.yaml")


def test_a_bad_cell_fails_alone_with_a_warning():
    Y, T = cells(3)
    T[1] = -1
    with pytest.warns(kindling.CellWarning, match="cell 1: bad_temperature"):
        result = kindling.Solver(H2).advance(Y, 1e-4, temperature_K=T, pressure=1e5)
    assert [kindling.status_name(s) for s in result.status] == ["ok", "bad_temperature", "ok"]
    assert np.array_equal(Y[1], AIR)


def test_robertsons_history_rates_and_jacobian():
    solver = kindling.Solver(MECHANISMS / "robertson.kpp", rtol=1e-8, atol=1e-20)
    history = solver.trace(solver.mechanism.initial_concentrations, 1e11, times_s=[40, 1e11])
    assert history.species[1, 0] == pytest.approx(2.083340149701255e-08, rel=1e-5, abs=0)
    assert solver.production_rates([1, 2e-5, 3]) == pytest.approx([0.56, -0.572, 0.012])
    assert solver.reaction_rates([[1, 2e-5, 3]])[0] == pytest.approx(np.array([[0.04, 0.012, 0.6]]))
    exact = [[-0.04, 3e4, 0.2], [0.04, -31200, -0.2], [0, 1200, 0]]
    assert solver.jacobian([1, 2e-5, 3]).toarray() == pytest.approx(np.array(exact))


def test_ignition_delays_keep_the_grids_axes():
    delays = kindling.ignition_delays(H2, "H2:1", [1000, 1200, 300], [101325, 1013250], [1, 0.5])
    assert delays.shape == (3, 2, 2)
    # Cantera 3.2's.
    assert delays[0, 0, 0] == pytest.approx(3.1121682e-04, rel=1e-3)
    assert delays[1, 1, 1] == pytest.approx(7.2561933e-05, rel=1e-3)
    assert np.isinf(delays[2]).all()


def test_another_thread_runs_meanwhile_and_ctrl_c_interrupts():
    Y, T = cells(200_000)
    solver = kindling.Solver(H2, rtol=1e-10, threads=1)

    def interrupt_once_begun():
        while T[0] == 1000:
            pass
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt_once_begun, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        solver.advance(Y, 1e-3, temperature_K=T, pressure=1e5)
    signal.signal(signal.SIGINT, previous)
    assert T[-1] == 1600


def test_cantera_objects_are_taken_directly():
    ct = pytest.importorskip("cantera")
    gas = ct.Solution("gri30.yaml")
    states = ct.SolutionArray(gas, (2, 3))
    states.TPX = np.linspace(1500, 2000, 6).reshape(2, 3), 2e5, "CH4:1,O2:2,N2:7,H:0.01"
    solver = kindling.Solver(states, rtol=1e-9)
    assert solver.production_rates(states) == pytest.approx(states.net_production_rates, rel=1e-9)
    solver.advance(states, 1e-4)

    gas.TPX = 2000, 2e5, "CH4:1,O2:2,N2:7,H:0.01"
    history = kindling.Solver(gas, rtol=1e-9).trace(gas, 1e-4)
    reactor = ct.IdealGasConstPressureReactor(gas, clone=True)
    ct.ReactorNet([reactor]).advance(1e-4)
    solver.advance(gas, 1e-4)
    ends = [states.T[1, 2], history.temperature_K[-1], gas.T]
    assert ends == pytest.approx([reactor.T] * 3, rel=1e-6)


def test_a_pressure_that_changes_is_written_back_or_refused():
    solver = kindling.Solver(H2, reactor="constant_volume")
    Y, T = cells(2)
    for pressure in [1e5, [1e5, 1e5], np.full(2, 100_000), np.full(2, 1e5, "f")]:
        with pytest.raises(kindling.Error, match="pressure is advanced in place"):
            solver.advance(Y, 1e-3, temperature_K=T, pressure=pressure)
    P = np.full(2, 1e5)
    solver.advance(Y, 1e-3, temperature_K=T, pressure=P)
    assert P[0] > 2.5e5


@pytest.mark.skipif(sys.version_info < (3, 11), reason="the caller's frame holds the copy")
def test_a_temporary_copy_is_refused_and_a_view_is_not():
    solver = kindling.Solver(H2)
    Y, T = cells(4)
    hot = T > 1300
    with pytest.raises(kindling.Error, match="species is a temporary copy"):
        solver.advance(Y[hot], 1e-4, temperature_K=T[2:], pressure=1e5)
    with pytest.raises(kindling.Error, match="species is a temporary copy"):
        solver.advance(Y[:, list(range(10))], 1e-4, temperature_K=T, pressure=1e5)
    with pytest.raises(kindling.Error, match="temperature_K is a temporary copy"):
        solver.advance(Y[2:], 1e-4, temperature_K=T[hot], pressure=1e5)
    solver.advance(Y[3:], 1e-4, temperature_K=T[3:], pressure=1e5)
    solver.advance(Y[2], 1e-4, temperature_K=T[2:3], pressure=1e5)
    assert (T[hot] > 2000).all()


def test_a_result_carries_the_arrays_that_were_advanced():
    solver = kindling.Solver(H2)
    Y, T = cells(4)
    hot, others = T > 1300, {"pressure": 1e5}
    result = solver.advance(Y[hot], 1e-4, temperature_K=T[hot], **others)
    solver.advance(Y, 1e-4, temperature_K=T, mask=hot, **others)
    assert np.array_equal(result.species, Y[hot]) and np.array_equal(result.temperature_K, T[hot])
    assert result.pressure is None and result.energy is None

    P = np.full(4, 1e5)
    for result in (
        solver.equilibrate(Y, temperature_K=T, pressure=P),
        solver.steady_states(Y, temperature_K=T, pressure=P, residence_time_s=1e-3),
    ):
        assert result.species is Y and result.temperature_K is T and result.pressure is P
    assert solver.advance(Y, 1e-6, temperature_K=T, pressure=P, mean_rates=True).species is None


def test_every_call_warns_of_a_failed_cell():
    solver = kindling.Solver(H2)
    for call in [solver.production_rates, solver.reaction_rates, solver.jacobian]:
        with pytest.warns(kindling.CellWarning, match="bad_temperature"):
            call(AIR, temperature_K=-1, pressure=1e5)
    with pytest.warns(kindling.CellWarning, match="too_many_steps"):
        kindling.ignition_delays(H2, "H2", 1000, max_steps=3)


def test_series_for_all_cells_or_for_each():
    solver = kindling.Solver(H2, reactor="constant_volume", rtol=1e-9)
    argon = np.zeros((2, H2.species_count))
    argon[:, H2.species_index("AR")] = 1
    for volumes, ratios in [([1, 0.125], [4, 4]), ([[1, 0.125], [1, 1 / 27]], [4, 9])]:
        T, P = np.full(2, 300.0), np.full(2, 1e5)
        solver.advance(
            argon, 1, temperature_K=T, pressure=P, forcing={"t": [0, 1], "volume": volumes}
        )
        assert pytest.approx(300 * np.array(ratios), rel=1e-6) == T


def test_delays_steady_states_and_budgets():
    solver = kindling.Solver(H2)
    Y, T = cells(3)
    found = solver.ignition_delays(Y, criterion="max-slope:T", temperature_K=T, pressure=1e5)
    assert found.delay_s[0] == pytest.approx(found.auto_delay_s[0], rel=0.05)
    history = solver.trace(Y[0], 1e-3, temperature_K=T[0], pressure=1e5, budget=True)
    result = solver.advance(Y, 1e-3, temperature_K=T, pressure=1e5, budget=True)
    assert result.budget[0] == pytest.approx(history.budget[-1], rel=1e-3, abs=1e-8)
    stirred = {"temperature_K": 1200.0, "pressure": 1e5, "residence_time_s": 1e-3, "budget": True}
    source, flow, deposition = solver.trace(cells(1)[0][0], 1e-3, **stirred).exchange[-1]
    assert flow[solver.mechanism.species_index("H2O")] < 0
    assert not source.any() and not deposition.any()
    Y, T = cells(3)[0], np.full(3, 300.0)
    solver.steady_states(
        Y, branch="ignited", temperature_K=T, pressure=1e5, residence_time_s=[1e-6, 1e-3, 1]
    )
    assert T[0] == pytest.approx(300) and 2000 < T[1] < T[2]


def test_the_fit_recovers_its_planted_multipliers():
    root = Path(__file__).parents[2]
    script = root / "examples/python/fit_rates.py"
    subprocess.run([sys.executable, script, root / "mechanisms/h2.yaml"], check=True)


def test_a_history_ends_with_the_sensitivities_of_a_step():
    solver = kindling.Solver(H2)
    Y, T = cells(1)
    state = {"temperature_K": T, "pressure": 1e5, "sensitivity_of": "OH"}
    rows = solver.trace(Y[0], 2e-5, times_s=[1e-5, 2e-5], **state).sensitivity
    end = solver.advance(Y, 2e-5, **state).sensitivity
    assert end.temperature[0] > 1 and rows.reactions[-1] == pytest.approx(
        end.reactions[0], abs=1e-3
    )

"""What the package has gained since release 0.1."""

import multiprocessing
import os
import pickle
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import kindling
import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
H2 = kindling.Mechanism("h2.yaml")
AIR = kindling.premixed(H2, "H2")


def grid(*shape):
    return np.tile(AIR, (*shape, 1)), np.linspace(1000, 1600, np.prod(shape)).reshape(shape)


@pytest.mark.parametrize(
    "page", sorted(p.name for p in (ROOT / "docs").glob("*.md") if "```python" in p.read_text())
)
def test_the_examples_of_the_docs_run_in_an_empty_folder(page, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)
    runnable = [b for b in blocks if "cantera" not in b or find_spec("cantera")]
    script = tmp_path / "example.py"
    script.write_text("\n".join(runnable))
    subprocess.run(
        [sys.executable, "-W", "error::RuntimeWarning", script], cwd=tmp_path, check=True
    )


def test_a_mechanism_describes_itself():
    assert f"## {kindling.__version__}\n" in (ROOT / "CHANGELOG.md").read_text()
    water = dict(zip(H2.element_names, H2.atoms[H2.species_index("H2O")]))
    assert water == {"O": 1, "H": 2, "Ar": 0, "N": 0}
    assert "H + O2 <=> O + OH" in H2.equations
    assert H2.fingerprint != kindling.Mechanism("gri30.yaml").fingerprint
    assert AIR[H2.species_index("H2")] == pytest.approx(0.02851, rel=1e-3)


@pytest.mark.parametrize("order", "CF")
def test_cells_may_have_any_shape(order):
    solver = kindling.Solver(H2)
    Y, T = (np.array(a, order=order) for a in grid(2, 3))
    flat_Y, flat_T = grid(6)
    result = solver.advance(Y, [1e-5, 2e-5, 3e-5], temperature_K=T, pressure=1e5, heat_release=True)
    due = solver.advance(flat_Y, [1e-5, 2e-5, 3e-5] * 2, temperature_K=flat_T, pressure=1e5)
    assert np.array_equal(T.ravel(), flat_T) and np.array_equal(result.cost.ravel(), due.cost)
    assert result.heat_release[1, 2] > 0
    assert solver.properties(Y, temperature_K=T, pressure=1e5).cp.shape == (2, 3)
    history = solver.trace(Y, 1e-5, times_s=[0, 1e-5], temperature_K=T, pressure=1e5)
    assert np.array_equal(history.temperature_K[..., 0], T)
    blocks = solver.jacobian(Y, temperature_K=T, pressure=1e5).toarray()
    last = solver.jacobian(Y[1, 2], temperature_K=T[1, 2], pressure=1e5).toarray()
    assert np.array_equal(blocks[-10:, -10:], last)


def test_one_mixture_is_broadcast_over_temperatures_and_multipliers():
    solver = kindling.Solver(H2, multiplied_reactions=[2, 10])
    T, factors = np.linspace(1000, 1600, 3), np.linspace(0.5, 2, 8).reshape(4, 1, 2)
    whole = {"temperature_K": np.tile(T, (4, 1)), "rate_multipliers": np.tile(factors, (1, 3, 1))}
    Y = np.tile(AIR + 1e-5, (4, 3, 1))
    for ask in (
        solver.production_rates,
        lambda *a, **k: solver.properties(*a, heat_release=True, **k).heat_release,
        lambda *a, **k: solver.ignition_delays(*a, **k).delay_s,
        lambda *a, **k: solver.trace(*a, 1e-5, times_s=[1e-5], **k).species,
    ):
        found = ask(Y[0, 0], temperature_K=T, pressure=1e5, rate_multipliers=factors)
        assert np.array_equal(found, ask(Y, pressure=1e5, **whole)) and found[0].any()
    with pytest.raises(kindling.Error, match=r"pressure has the shape \(2,\), not \(3,\)"):
        solver.properties(AIR, temperature_K=T, pressure=[1e5, 2e5])


def test_random_layouts_give_the_bits_of_packed_arrays():
    solver, random = kindling.Solver(H2), np.random.default_rng(1)

    def scattered(values):
        order = random.permutation(values.ndim)
        room = np.zeros([2 * values.shape[axis] for axis in order]).transpose(np.argsort(order))
        steps = random.choice([1, 2, -2], values.ndim)
        view = room[tuple(slice(None, None, step) for step in steps)]
        view = view[tuple(slice(extent) for extent in values.shape)]
        view[...] = values
        return view

    for _ in range(200):
        shape = tuple(random.integers(1, 4, random.integers(1, 4)))
        Y, T = random.dirichlet(np.ones(10), shape), random.uniform(500, 2500, shape)
        P = random.uniform(1e4, 1e6, [n if random.random() < 0.5 else 1 for n in shape])
        packed = np.broadcast_to(P, shape).ravel()
        due = solver.production_rates(Y.reshape(-1, 10), temperature_K=T.ravel(), pressure=packed)
        given = scattered(T if random.random() < 0.5 else T.ravel())
        found = solver.production_rates(scattered(Y), temperature_K=given, pressure=scattered(P))
        assert np.array_equal(found, due.reshape(Y.shape))


def test_mean_rates_energy_and_units():
    Y, T = grid(3)
    solver = kindling.Solver(H2)
    rates = solver.advance(Y, 1e-4, temperature_K=T, pressure=1e5, mean_rates=True).mean_rates
    start = solver.properties(Y, temperature_K=T, pressure=1e5)
    energy = 1e4 * start.enthalpy
    cgs = kindling.Solver(H2, units=kindling.CGS_UNITS, species_atol=np.full(10, 1e-12))
    T[:] = 500
    cgs.advance(Y, 1e-4, temperature_K=T, pressure=1e6, energy=energy, expected_cost=[1, 2, 3])
    assert pytest.approx(AIR + 1e-4 * rates, abs=1e-5) == Y
    found = solver.properties(Y, energy=start.enthalpy, pressure=1e5)
    assert found.temperature_K == pytest.approx(T, rel=1e-12)


def test_an_equilibrium_is_where_a_long_run_ends():
    solver = kindling.Solver(H2, reactor="constant_volume")
    (Y, T), P = grid(2), np.full(2, 1e5)
    ends = solver.trace(Y, 1, times_s=[1], temperature_K=T, pressure=P)
    solver.equilibrate(Y, temperature_K=T, pressure=P)
    assert pytest.approx(ends.pressure[:, 0], rel=1e-6) == P


def test_a_shock_that_is_too_slow_fails_alone():
    argon = np.eye(10)[[H2.species_index("AR")] * 2]
    sound = np.sqrt(5 / 3 * 8314.46261815324 / 39.95 * 300)
    with pytest.warns(kindling.CellWarning, match="bad_input"):
        T, _ = kindling.Solver(H2).reflect_shock(
            argon, [3 * sound, 100], temperature_K=300, pressure=1e4
        )
    assert T[0] == pytest.approx(300 * 65 / 9) and np.isnan(T[1])


def test_progress_can_cancel_and_failed_cells_are_written(tmp_path):
    Y, T = grid(100)
    solver = kindling.Solver(H2, progress=lambda begun: False, threads=1)
    with pytest.warns(kindling.CellWarning, match="cancelled"):
        result = solver.advance(Y, 1, temperature_K=T, pressure=1e5)
    path = tmp_path / "failed.csv"
    solver.write_failed_cells(Y, 1, path, status=result.status, temperature_K=T, pressure=1e5)
    assert path.read_text().count("cancelled") == result.statistics.failed > 50


def delay(solver, T):
    return solver.ignition_delays(AIR, temperature_K=T, pressure=1e5).delay_s[0]


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_solver_goes_to_other_processes(method, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parent)
    solver = kindling.Solver(H2, rtol=1e-5)
    due = [delay(solver, T) for T in (1000, 1200)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.starmap(delay, [(solver, 1000), (solver, 1200)]) == due


FORKING_HOST = """
import ctypes, os, signal
member = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(lambda _: None)
ctypes.CDLL("libgomp.so.1").GOMP_parallel(member, None, 2, 0)
if os.fork() == 0:
    signal.alarm(60)
    import kindling
    kindling.ignition_delays("h2.yaml", "H2", range(1100, 1200), threads=2)
    os._exit(0)
assert os.wait()[1] == 0
"""


def test_a_child_that_is_first_to_load_the_library_survives_its_parents_openmp():
    subprocess.run([sys.executable, "-c", FORKING_HOST], check=True)


def test_a_pickled_mechanism_whose_file_has_changed_is_refused(tmp_path):
    path = tmp_path / "own.inp"
    H2.write(path)
    stored = pickle.dumps(kindling.Mechanism(path))
    kindling.Mechanism("gri30.yaml").write(path)
    with pytest.raises(kindling.Error, match="no longer gives"):
        kindling.Solver(pickle.loads(stored))


def test_a_reduction_reports_and_spares_its_parent(tmp_path):
    parent, left = tmp_path / "h2.yaml", []
    H2.write(parent)
    found = kindling.reduce(parent, "H2", [1200, 1500], progress=left.append)
    small = pickle.loads(pickle.dumps(found.mechanism))
    assert left[-1] == found.steps[-1][0] == small.species_count < 9
    delays = [kindling.ignition_delays(m, "H2", [1200, 1500]) for m in (small, H2)]
    assert np.abs(delays[0] / delays[1] - 1).max() == pytest.approx(found.steps[-1][1], abs=1e-4)
    with pytest.raises(kindling.Error, match="made from this file"):
        small.write(os.fspath(parent))
    with pytest.raises(kindling.Error, match="does not ignite"):
        kindling.reduce(H2, "H2", 300)


def test_a_system_of_ones_own_with_a_constraint_and_an_event():
    result = kindling.ode.solve(
        lambda t, y: [-y[0], y[0] + y[1] - 1],
        [1, 0],
        2,
        times=[1, 2],
        rtol=1e-9,
        mass=np.diag([1, 0]),
        events=lambda t, y: [y[0] - y[1]],
    )
    assert result.history[:, 1] == pytest.approx(1 - np.exp([-1, -2]), rel=1e-6)
    assert [point.time for point in result.events] == pytest.approx([np.log(2)], rel=1e-6)
    with pytest.raises(ZeroDivisionError):
        kindling.ode.solve(lambda t, y: 1 / 0, [1], 1)


def test_flames_and_transport_broadcast_and_agree_with_each_other():
    solver = kindling.Solver(H2)
    state = {"temperature_K": [[300], [500]], "pressure": [1e5, 3e5, 9e5]}
    flames = solver.flames(AIR, profiles=True, sensitivity=True, **state)
    assert flames.speed.shape == (2, 3)
    assert flames.sensitivity.reactions.sum(axis=-1) == pytest.approx(0.5, abs=1e-3)
    profile = flames.profiles[4]
    assert profile.velocity[0] == pytest.approx(flames.speed[1, 1], rel=0.01)
    assert profile.temperature_K[0] == pytest.approx(500)
    # Ahead of the front, the enthalpy's flux is that of the unburnt gas.
    gas = {"temperature_K": profile.temperature_K, "pressure": 3e5}
    moving = solver.transport(profile.species, **gas)
    still = solver.properties(profile.species, **gas)
    i = np.searchsorted(profile.temperature_K, 520)
    slope = np.gradient(profile.temperature_K, profile.x)[i]
    carried = still.density[i] * profile.velocity[i] * still.cp[0] * (gas["temperature_K"][i] - 500)
    assert moving.conductivity[i] * slope == pytest.approx(carried, rel=0.3)
    assert moving.diffusion.shape == profile.species.shape
    with pytest.warns(kindling.CellWarning, match="autoignition"):
        hot = solver.flames(AIR, temperature_K=1500, pressure=1e5, profiles=True)
    assert np.isnan(hot.speed[0])
    assert hot.profiles[0].x.size == 0

"""Large sparse systems, against SciPy."""

import kindling
import numpy as np
import pytest
import scipy.sparse as sparse
from scipy.integrate import solve_ivp


def network(size, seed):
    """Random exchanges, and a quadratic source whose derivatives are zero at the start."""
    random = np.random.default_rng(seed)
    flows = sparse.random(size, size, 2 / size, "csr", random_state=seed)
    flows.data = 10 ** random.uniform(-2, 4, flows.nnz)
    linear = (flows - sparse.diags(np.ravel(flows.sum(0)))).tocsr()
    partners = sparse.eye(size, format="csr")[random.permutation(size)]

    def rhs(t, y):
        return linear @ y + partners @ y**2 - y**2 + (np.arange(size) == 0)

    def jacobian(t, y):
        matrix = linear + (partners - sparse.eye(size)) @ sparse.diags(2 * y)
        matrix.eliminate_zeros()
        return matrix

    return rhs, jacobian, np.zeros(size)


@pytest.mark.parametrize("seed", range(6))
def test_every_form_of_a_sparse_system_agrees_with_scipy(seed):
    rhs, jacobian, y = network(40, seed)
    times = [0, 0.5, 3, 20]
    exact = solve_ivp(rhs, (0, 20), y, "LSODA", times, rtol=1e-11, atol=1e-14).y.T
    pattern = jacobian(0, y + 1)
    for form in (
        {"jacobian": jacobian},
        {"jacobian_pattern": pattern},
        {"jacobian": lambda t, y: jacobian(t, y).toarray(), "jacobian_pattern": pattern},
        {"jacobian": jacobian, "mass": sparse.eye(40)},
    ):
        result = kindling.ode.solve(rhs, y, 20, times=times, rtol=1e-8, **form)
        assert result.times.tolist() == times
        np.testing.assert_allclose(result.history, exact, rtol=1e-5, atol=1e-9)
    steps = kindling.ode.solve(rhs, y, 20, jacobian=jacobian)
    assert np.all(np.diff(steps.times) > 0) and steps.times[-1] == 20
    assert len(steps.times) == steps.steps + 1


def test_a_matrix_that_would_not_fit_in_memory_stays_sparse():
    size = 100_000
    matrix = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (size, size), "csr")
    mode = np.sin(np.pi * np.arange(1, size + 1) / (size + 1))
    rate = 4 * np.sin(np.pi / 2 / (size + 1)) ** 2
    for form in ({"jacobian": lambda t, y: matrix}, {"jacobian_pattern": matrix}):
        result = kindling.ode.solve(
            lambda t, y: matrix @ y, mode, 1 / rate, times=[1 / rate], rtol=1e-4, **form
        )
        np.testing.assert_allclose(result.y, mode / np.e, rtol=1e-2)
        assert result.rhs < 1000

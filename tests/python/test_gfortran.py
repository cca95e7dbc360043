"""Random Fortran gives the interpreter the numbers that it gives gfortran."""

import random
import shutil
import subprocess

import kindling
import numpy as np
import pytest

HELPERS = """
function outer(a, b)
  optional b
  outer = inner(b=b, a=a)
end function
real function inner(a, b)
  optional b
  inner = a
  if (present(b)) inner = a - 2 * b
end function
function rotate(w)
  real w(0:*)
  rotate = w(0)
  w(0:2) = [w(1), w(2), rotate]
end function
subroutine bump(m, a)
  m = m + 1
  a = a + m / 2
end subroutine
"""


class Author:
    """Writes bounded arithmetic, in which rounding is unlikely to decide a branch."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def fill(self, forms, depth):
        kinds = {"R": self.real, "W": self.whole, "C": self.condition, "S": self.statement}
        form = self.random.choice(forms)
        return "".join(kinds[c](depth - 1) if c in kinds else c for c in form)

    def real(self, depth):
        leaves = ["x", "y", "p", "q", "v(-1)", "v(0)", "v(1)", f"{self.random.uniform(0, 3):.4f}"]
        forms = ["(R + R)", "(R - W)", "(R * sin(R))", "(R / (2 + cos(R)))", "min(R, R)"]
        forms += ["merge(R, R, C)", "outer(R)", "outer(R, R)", "log10(1 + abs(R))", "tanh(R)**2"]
        return self.fill(forms if depth > 0 else leaves, depth)

    def whole(self, depth):
        leaves = ["i", "n", "layers", str(self.random.randint(1, 9))]
        forms = ["(W - W)", "(W / 2)", "mod(W, 3)", "modulo(W, 4)", "nint(R + 0.0123)"]
        forms += ["int(10.**modulo(W, 3))", "floor(log10(10.**modulo(W, 7)))"]
        return self.fill(forms if depth > 0 else leaves, depth)

    def condition(self, depth):
        return self.fill(["R > R + 0.0123", "W <= W", ".not. W == W"], depth)

    def statement(self, depth):
        forms = ["p = R", "q = R", "i = R + 0.0123", "n = W", "q = rotate(v)", "v = v / 2 + R"]
        forms += ["call bump(n, v(0))", "call nested()", "v(0:1) = v(-1:0)"]
        blocks = ["if (C) then\nS\nelse\nS\nS\nend if", f"do l{depth} = 1, 2\nS\nend do"]
        return self.fill(forms + 2 * blocks if depth > 1 else forms, depth)

    def function(self, name):
        body = "\n".join(self.statement(3) for _ in range(5))
        return f"""function {name}(x, y)
real v(-1:1)
p = x; q = y; i = 2; n = 5; v = [x, 1., y]
{body}
{name} = p + 2 * q + 3 * i + 5 * n + v(-1) - v(0) + 7 * v(1)
contains
subroutine nested()
p = {self.real(1)}
end subroutine
end function
"""


@pytest.mark.skipif(not shutil.which("gfortran"), reason="needs gfortran")
def test_random_functions_agree_with_gfortran(tmp_path):
    names = [f"f{seed}" for seed in range(200)]
    functions = "".join(Author(name).function(name) for name in names)
    module = f"module laws\nparameter (layers = 7)\ncontains{HELPERS}{functions}end module\n"
    calls = "".join(f"print *, {name}(x, y)\n" for name in names)
    (tmp_path / "laws.f90").write_text(module)
    (tmp_path / "main.f90").write_text(f"{module}use laws\nread *, x, y\n{calls}end\n")
    equations = "".join(f"A = B : {name}(X, Y0);\n" for name in names)
    (tmp_path / "m.kpp").write_text(f"#DEFVAR A; B;\n#EQUATIONS\n{equations}")
    flags = ["-fdefault-real-8", "-ffree-line-length-none"]
    subprocess.run(["gfortran", *flags, "main.f90", "-o", "main"], cwd=tmp_path, check=True)

    solver = kindling.Solver(
        kindling.Mechanism(tmp_path / "m.kpp", constants=tmp_path / "laws.f90")
    )
    for x, y in np.random.default_rng(1).uniform(-4, 4, (5, 2)):
        printed = subprocess.check_output(tmp_path / "main", input=f"{x} {y}", text=True)
        forward, _ = solver.reaction_rates(np.array([1.0, 0]), parameters={"X": x, "Y0": y})
        np.testing.assert_allclose(forward, np.array(printed.split(), float), 1e-10, 1e-10)

"""Cantera's Solution and SolutionArray, known by their shape so that Cantera stays optional."""

from pathlib import Path
from typing import Any

from ._core import Error


def is_cantera(thing: object) -> bool:
    return any(kind.__module__.partition(".")[0] == "cantera" for kind in type(thing).__mro__)


def write_mechanism(solution: Any, path: Path) -> None:
    phase = getattr(solution, "_phase", solution)  # a SolutionArray's own Solution
    if any(phase.multiplier(i) != 1 for i in range(phase.n_reactions)):
        raise Error("the Solution has rate multipliers; give them as rate_multipliers instead")
    phase.write_yaml(str(path), precision=17, skip_user_defined=True)

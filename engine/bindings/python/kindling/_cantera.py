"""Cantera's Solution and SolutionArray, known by their shape so that Cantera stays optional."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from ._core import Error

STATE = ("temperature_K", "pressure", "species")


def is_cantera(thing: object) -> bool:
    return any(kind.__module__.partition(".")[0] == "cantera" for kind in type(thing).__mro__)


def to_yaml(solution: Any) -> bytes:
    phase = getattr(solution, "_phase", solution)  # a SolutionArray's own Solution
    if any(phase.multiplier(i) != 1 for i in range(phase.n_reactions)):
        raise Error("the Solution has rate multipliers; give them as rate_multipliers instead")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "solution.yaml")
        phase.write_yaml(str(path), precision=17, skip_user_defined=True)
        return path.read_bytes()


def read_state(states: Any) -> dict[str, Any]:
    return {name: np.array(values, order="C") for name, values in zip(STATE, states.TPY)}


def write_state(states: Any, arrays: dict[str, Any]) -> None:
    new = (arrays[name].reshape(np.shape(old))[()] for name, old in zip(STATE, states.TPY))
    states.TPY = tuple(new)

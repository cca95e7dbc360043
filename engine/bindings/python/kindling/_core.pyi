from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

_Arrays = dict[str, NDArray[Any]]
_Floats = NDArray[np.float64]

class Error(ValueError): ...

class Mechanism:
    def __init__(
        self,
        path: str,
        thermo: str,
        phase: str,
        constants: str,
        allow_duplicates: bool,
        allow_unbalanced: bool,
        /,
    ) -> None: ...
    def has_thermodynamics(self) -> bool: ...
    def species_count(self) -> int: ...
    def reaction_count(self) -> int: ...
    def species_name(self, species: int, /) -> str: ...
    def species_index(self, name: str, /) -> int | None: ...
    def molecular_weight(self, species: int, /) -> float: ...
    def initial_concentration(self, species: int, /) -> float: ...
    def warnings(self) -> list[str]: ...

class Solver:
    def __init__(self, mechanism: Mechanism, options: dict[str, Any], /) -> None: ...
    def advance(self, arrays: _Arrays, parameters: _Arrays, /) -> dict[str, Any]: ...
    def trace(
        self,
        arrays: _Arrays,
        parameters: _Arrays,
        start_s: float,
        end_s: float,
        times_s: Sequence[float],
        diurnal_sun: bool,
        /,
    ) -> tuple[_Floats, dict[str, Any]]: ...
    def production_rates(self, arrays: _Arrays, parameters: _Arrays, /) -> _Floats: ...
    def reaction_rates(
        self, arrays: _Arrays, parameters: _Arrays, /
    ) -> tuple[_Floats, _Floats]: ...
    def jacobian(
        self, arrays: _Arrays, parameters: _Arrays, /
    ) -> tuple[_Floats, NDArray[np.int32], NDArray[np.int32]]: ...

def cell_inputs() -> dict[str, tuple[int, bool]]: ...
def ignition_delays(
    mechanism: Mechanism,
    options: dict[str, Any],
    fuel: Sequence[float],
    oxidizer: Sequence[float],
    axes: Sequence[Sequence[float]],
    rise_K: float,
    end_s: float,
    /,
) -> _Floats: ...
def status_name(status: int, /) -> str: ...

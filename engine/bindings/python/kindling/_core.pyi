from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ._layout import Layout
from ._results import Properties

_Named = dict[str, Any]
_Ints = NDArray[np.int32]
_Floats = NDArray[np.float64]
_Function = Callable[[float, _Floats], Any] | None

version: str
defaults: dict[str, Any]

class Error(ValueError): ...

class Mechanism:
    def __init__(
        self,
        path: str,
        thermo: str,
        transport: str,
        constants: list[str],
        phase: str,
        allow_duplicates: bool,
        allow_unbalanced: bool,
        /,
    ) -> None: ...
    def has_thermodynamics(self) -> bool: ...
    def species_count(self) -> int: ...
    def reaction_count(self) -> int: ...
    def element_count(self) -> int: ...
    def species_name(self, species: int, /) -> str: ...
    def species_index(self, name: str, /) -> int | None: ...
    def molecular_weight(self, species: int, /) -> float: ...
    def element_name(self, element: int, /) -> str: ...
    def atoms(self, species: int, element: int, /) -> float: ...
    def equation(self, reaction: int, /) -> str: ...
    def initial_concentration(self, species: int, /) -> float: ...
    def start_s(self) -> float | None: ...
    def end_s(self) -> float | None: ...
    def warnings(self) -> list[str]: ...
    def fingerprint(self) -> int: ...
    def write(self, path: str, /) -> None: ...
    def files(self) -> list[Path]: ...
    def grid_cells(
        self, fuel: Sequence[float], oxidizer: Sequence[float], axes: Sequence[Sequence[float]], /
    ) -> tuple[_Floats, _Floats, _Floats]: ...

class ReductionGoal:
    targets: list[str]
    unburnt_temperature_K: float
    def __init__(
        self, error: float, criterion: str, rise_K: float, end_s: float, keep: list[str], /
    ) -> None: ...

class Branch:
    __members__: ClassVar[dict[str, Branch]]

class Solver:
    def __init__(self, mechanism: Mechanism, options: dict[str, Any], /) -> None: ...
    def kernels(self) -> str: ...
    def advance(
        self, layout: Layout, inputs: _Named, outputs: list[str], sensitivity_of: str | None, /
    ) -> _Named: ...
    def trace(
        self,
        layout: Layout,
        inputs: _Named,
        start_s: float,
        end_s: float,
        times_s: Sequence[float],
        diurnal_sun: bool,
        budget: bool,
        sensitivity_of: str | None,
        /,
    ) -> _Named: ...
    def ignition_delays(
        self,
        layout: Layout,
        inputs: _Named,
        criterion: str,
        rise_K: float,
        end_s: float,
        sensitivity: bool,
        /,
    ) -> _Named: ...
    def steady_states(
        self, layout: Layout, inputs: _Named, branch: Branch, sensitivity_of: str | None, /
    ) -> _Named: ...
    def reduce(
        self,
        layout: Layout,
        inputs: _Named,
        goal: ReductionGoal,
        progress: Callable[[int], object] | None,
        /,
    ) -> _Named: ...
    def properties(
        self,
        layout: Layout,
        inputs: _Named,
        heat_release: bool,
        time_scale_s: bool,
        species_enthalpies: bool,
        /,
    ) -> Properties: ...
    def equilibrate(self, layout: Layout, inputs: _Named, /) -> _Named: ...
    def flames(
        self,
        layout: Layout,
        inputs: _Named,
        error: float,
        soret: bool,
        sensitivity: bool,
        profiles: bool,
        /,
    ) -> _Named: ...
    def transport(self, layout: Layout, inputs: _Named, /) -> _Named: ...
    def reflect_shock(self, layout: Layout, inputs: _Named, /) -> tuple[_Floats, _Floats]: ...
    def production_rates(self, layout: Layout, inputs: _Named, /) -> _Floats: ...
    def reaction_rates(self, layout: Layout, inputs: _Named, /) -> tuple[_Floats, _Floats]: ...
    def jacobian(
        self, layout: Layout, inputs: _Named, by_temperature: bool, /
    ) -> tuple[_Floats, _Ints, _Ints, _Floats | None]: ...
    def write_failed_cells(self, layout: Layout, inputs: _Named, path: str, /) -> None: ...

class OdeSystem:
    def __init__(
        self,
        rhs: _Function,
        jacobian: _Function,
        pattern: NDArray[np.int64],
        mass_places: NDArray[np.int64],
        masses: Sequence[float],
        event_count: int,
        events: _Function,
        /,
    ) -> None: ...

class OdeOptions:
    def __init__(
        self,
        start: float,
        end: float,
        times: Sequence[float],
        rtol: float,
        atol: Sequence[float],
        max_steps: int,
        max_step: float,
        /,
    ) -> None: ...

def solve_ode(
    system: OdeSystem,
    y: Sequence[float],
    options: OdeOptions,
    observer: Callable[[float, _Floats, int | None], bool],
    /,
) -> tuple[_Floats, int, float, int, int, int, int]: ...
def isa_available(isa: str, /) -> bool: ...
def status_name(status: int, /) -> str: ...
def status_description(status: int, /) -> str: ...

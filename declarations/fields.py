"""What the tables say of a member of a public struct."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Array:
    """A host's array. Its traits are those of CellField in engine/host/cell_field.hpp."""

    name: str
    role: Literal["state", "input", "step_input", "output"]
    doc: str = ""
    items: str = "one"
    value: Literal["double", "int", "Status"] = "double"
    needs: str = "nothing"
    unit: str = "no_unit"
    mass_power: int = 0
    length_power: int = 0
    column: str | None = None
    #: Its name in the enumeration Input, if the reactor's equations read it.
    signal: str | None = None
    is_slope: bool = False
    if_absent: str = "0"
    range: str = "any"
    companion: str | None = None
    is_companion: bool = False

    @property
    def is_const(self) -> bool:
        return self.role in ("input", "step_input")


@dataclass(frozen=True)
class Other:
    """A member that each language declares in a way of its own."""

    name: str
    doc: str
    cpp: str
    c: tuple[str, ...]
    fortran: str


@dataclass(frozen=True)
class Signal:
    """An input of the reactor's equations, with the value at which it has no effect."""

    name: str
    doc: str = ""
    items: str = "one"
    if_absent: str = "0"

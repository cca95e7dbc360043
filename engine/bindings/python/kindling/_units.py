"""The caller's system of units."""

from typing import NamedTuple


class Units(NamedTuple):
    """Those of pressure, density, energy and concentration follow. Time is always in seconds."""

    length_m: float = 1.0
    mass_kg: float = 1.0
    amount_kmol: float = 1.0


SI_UNITS = Units()
CGS_UNITS = Units(length_m=1e-2, mass_kg=1e-3, amount_kmol=1e-3)

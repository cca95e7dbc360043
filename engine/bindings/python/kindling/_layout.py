"""What a solver's options say about the arrays of its calls."""

from collections.abc import Mapping
from typing import Any

from ._mechanism import Mechanism
from ._units import SI_UNITS


class Layout:
    def __init__(self, mechanism: Mechanism, options: Mapping[str, Any]) -> None:
        #: The items of `species`. An empty name is a gap.
        self.names: list[str] = options["species"] or mechanism.species_names
        self.multiplier_count = len(options["multiplied_reactions"])
        self.reaction_count = mechanism.reaction_count
        self.is_per_mass = options["basis"].replace("-", "_") == "mass_fractions"
        self.is_si_mass_fractions = self.is_per_mass and tuple(options["units"]) == SI_UNITS
        self._reactor = options["reactor"].replace("-", "_") if mechanism.has_thermodynamics else ""

    def written(self, given: Mapping[str, Any]) -> set[str]:
        """The arrays that must take a step's result."""
        names = {"species", "energy"}
        if self._reactor not in ("", "isothermal", "isothermal_isobaric"):
            names.add("temperature_K")
        holds_volume = self._reactor in ("constant_volume", "isothermal")
        if holds_volume and self.is_per_mass and given.get("density") is None:
            names.add("pressure")
        return names

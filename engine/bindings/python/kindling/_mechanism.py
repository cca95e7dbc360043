"""A loaded reaction mechanism."""

import os
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from . import _cantera
from ._arrays import Floats
from ._core import Error
from ._core import Mechanism as CoreMechanism
from ._source import FilePath, Source, find


def _atoms(core: CoreMechanism) -> Floats:
    species, elements = range(core.species_count()), range(core.element_count())
    return np.array([[core.atoms(i, e) for e in elements] for i in species], float)


def _initial_concentrations(core: CoreMechanism) -> Floats:
    return np.array([core.initial_concentration(i) for i in range(core.species_count())])


def _identity(core: CoreMechanism) -> tuple[object, ...]:
    """The fingerprint, with what Python shows and the fingerprint leaves out."""
    elements = [core.element_name(e) for e in range(core.element_count())]
    tables = _atoms(core).tobytes(), _initial_concentrations(core).tobytes()
    return core.fingerprint(), core.start_s(), core.end_s(), elements, tables


class Mechanism:
    """Reads a Chemkin, Cantera YAML or KPP file, or such text as bytes, or a Cantera object.

    A bare name that is no file in the current folder may be that of a bundled mechanism, such as
    "h2.yaml". After pickling it reads its files again, and raises Error if it has changed.
    """

    def __init__(
        self,
        source: FilePath | Any,
        *,
        thermo: FilePath = "",
        transport: FilePath = "",
        phase: str = "",
        constants: FilePath | Sequence[FilePath] = (),
        allow_duplicates: bool = False,
        allow_unbalanced: bool = False,
    ) -> None:
        listed = [constants] if isinstance(constants, str | os.PathLike) else constants
        file = _cantera.to_yaml(source) if _cantera.is_cantera(source) else source
        given = Source(
            file if isinstance(file, bytes) else find(file),
            os.fspath(thermo),
            os.fspath(transport),
            [os.fspath(path) for path in listed if path],
            phase,
            allow_duplicates,
            allow_unbalanced,
        )
        self.__dict__["_core"] = core = given.load()
        self._source, self._identity = given.anchored(), _identity(core)
        self._inputs = [path.absolute() for path in core.files()]

        self.has_thermodynamics = core.has_thermodynamics()
        self.species_count = core.species_count()
        self.reaction_count = core.reaction_count()
        self.element_count = core.element_count()
        self.warnings = core.warnings()
        #: A hash of all that decides the results. It may change with releases.
        self.fingerprint = core.fingerprint()
        #: A KPP model's own TSTART and TEND, or None.
        self.start_s, self.end_s = core.start_s(), core.end_s()
        species = range(self.species_count)
        self.species_names = [core.species_name(i) for i in species]
        #: In kg/kmol. Zero in a KPP model.
        self.molecular_weights: Floats = np.array([core.molecular_weight(i) for i in species])
        #: A KPP model's own. NaN for a fixed species that it gives no value.
        self.initial_concentrations = _initial_concentrations(core)
        self.element_names = [core.element_name(e) for e in range(core.element_count())]
        #: A row for each species, and a column for each element.
        self.atoms = _atoms(core)

    @cached_property
    def equations(self) -> list[str]:
        """Each reaction's, such as "H + O2 <=> O + OH"."""
        return [self._core.equation(r) for r in range(self.reaction_count)]

    def species_index(self, name: str) -> int:
        index = self._core.species_index(name)
        if index is None:
            raise Error(f"the mechanism has no species {name!r}")
        return index

    def write(self, path: FilePath) -> None:
        """As Cantera YAML or as Chemkin, as the name ends in .yaml or .inp."""
        if os.path.exists(path) and any(p.exists() and p.samefile(path) for p in self._inputs):
            raise Error(f"{os.fspath(path)}: the mechanism was made from this file")
        self._core.write(os.fspath(path))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_core"}

    # It is read on first use, since an error while unpickling would leave a Pool waiting for ever.
    @cached_property
    def _core(self) -> CoreMechanism:
        core = self._source.load()
        if _identity(core) != self._identity:
            file = self._source.file if isinstance(self._source.file, str) else "the text"
            raise Error(f"{file} no longer gives the mechanism that was pickled")
        return core

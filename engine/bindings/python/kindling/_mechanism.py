"""A loaded reaction mechanism."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from . import _cantera, _core

FilePath = str | os.PathLike[str]


class Mechanism:
    """Reads a Chemkin, Cantera YAML or KPP file, or takes a Cantera Solution or SolutionArray."""

    def __init__(
        self,
        source: FilePath | Any,
        *,
        thermo: FilePath = "",
        phase: str = "",
        constants: FilePath | Sequence[FilePath] = (),
        allow_duplicates: bool = False,
        allow_unbalanced: bool = False,
    ) -> None:
        listed = [constants] if isinstance(constants, str | os.PathLike) else constants

        def load(path: FilePath) -> _core.Mechanism:
            files = os.fspath(path), os.fspath(thermo), phase, [os.fspath(c) for c in listed if c]
            return _core.Mechanism(*files, allow_duplicates, allow_unbalanced)

        if _cantera.is_cantera(source):
            with tempfile.TemporaryDirectory() as folder:
                _cantera.write_mechanism(source, Path(folder, "solution.yaml"))
                core = load(Path(folder, "solution.yaml"))
        else:
            core = load(source)

        self._core = core
        self.has_thermodynamics = core.has_thermodynamics()
        self.species_count = core.species_count()
        self.reaction_count = core.reaction_count()
        self.warnings = core.warnings()
        #: A KPP model's own TSTART and TEND, or None.
        self.start_s, self.end_s = core.start_s(), core.end_s()
        species = range(self.species_count)
        self.species_names = [core.species_name(i) for i in species]
        #: In kg/kmol. Zero in a KPP model.
        self.molecular_weights = np.array([core.molecular_weight(i) for i in species])
        #: A KPP model's own. NaN for a fixed species that it gives no value.
        self.initial_concentrations = np.array([core.initial_concentration(i) for i in species])

    def species_index(self, name: str) -> int:
        index = self._core.species_index(name)
        if index is None:
            raise _core.Error(f"the mechanism has no species {name!r}")
        return index

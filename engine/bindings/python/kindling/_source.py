"""Where a mechanism comes from, so that another process can read it again."""

import os
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from . import _core

FilePath = str | os.PathLike[str]

_BUNDLED = Path(__file__).parent / "mechanisms"


def find(path: FilePath) -> str:
    """A bare name that is no file here may be that of a bundled mechanism."""
    name = os.fspath(path)
    if os.path.dirname(name) or os.path.lexists(name):
        return name
    bundled = sorted(file.name for file in _BUNDLED.glob("*") if file.suffix != ".md")
    if name not in bundled:
        raise _core.Error(f"{name}: no such file; the bundled mechanisms are {', '.join(bundled)}")
    return str(_BUNDLED / name)


@dataclass(frozen=True)
class Source:
    #: A path, or the text itself.
    file: str | bytes
    thermo: str
    transport: str
    constants: list[str]
    phase: str
    allow_duplicates: bool
    allow_unbalanced: bool

    def load(self) -> _core.Mechanism:
        if isinstance(self.file, bytes):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "solution.yaml")
                path.write_bytes(self.file)
                return replace(self, file=str(path)).load()
        files = self.file, self.thermo, self.transport, self.constants
        return _core.Mechanism(*files, self.phase, self.allow_duplicates, self.allow_unbalanced)

    def anchored(self) -> "Source":
        """The same files, whatever the current folder is later."""

        def whole(path: str) -> str:
            return path and str(Path(path).absolute())

        return replace(
            self,
            file=self.file if isinstance(self.file, bytes) else whole(self.file),
            thermo=whole(self.thermo),
            transport=whole(self.transport),
            constants=[whole(path) for path in self.constants],
        )

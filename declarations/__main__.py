"""Writes the generated files. With --check it only names those that are stale, and then fails."""

import sys
from pathlib import Path

from . import cpp, fortran
from .c_header import Header

ENGINE = Path(__file__).parents[1] / "engine"
PUBLIC = ENGINE / "include/kindling"


def generate() -> dict[Path, str]:
    def read(*names: str) -> str:
        return "".join((PUBLIC / name).read_text() for name in names)

    for_c = cpp.c_declarations(read("status.hpp", "options.hpp", "solver.hpp"))
    header = Header(read("kindling_views.h") + for_c + read("kindling.h"))
    return {
        PUBLIC / "cells.hpp": cpp.public_structs(),
        PUBLIC / "kindling_declarations.h": for_c,
        ENGINE / "reactor/input.hpp": cpp.inputs(),
        ENGINE / "host/field_tables.hpp": cpp.field_tables(),
        ENGINE / "bindings/fortran/kindling_declarations.inc": fortran.declarations(header),
        ENGINE / "bindings/fortran/kindling_procedures.inc": fortran.procedures(header),
    }


stale = {
    path: text for path, text in generate().items() if not path.exists() or path.read_text() != text
}
if sys.argv[1:] == ["--check"] and stale:
    sys.exit(f"run ./dev declare, since these are stale: {', '.join(map(str, stale))}")
for path, text in stale.items():
    path.write_text(text)

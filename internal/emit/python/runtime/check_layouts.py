"""Confirms that ctypes lays out each type as Rust does. It needs no library."""

from __future__ import annotations

import ctypes
import enum
import importlib.util
import os
import sys
import unicodedata
from typing import Any

CRATE = "crate"

# type, size, alignment
LAYOUTS: list[tuple[str, int, int]] = []

# type, field, offset, size
FIELDS: list[tuple[str, str, int, int]] = []

# type, variant, value
VARIANTS: list[tuple[str, str, int]] = []


def import_bindings() -> Any:
    """Import the module beside this file, even if Python has one of the same name."""
    for script in (os.path.abspath(__file__), os.path.realpath(__file__)):
        path = os.path.join(os.path.dirname(script), CRATE + ".py")
        spec = importlib.util.spec_from_file_location(CRATE, path)
        if os.path.exists(path) and spec and spec.loader:
            module = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            return module
    sys.exit(f"error: there is no {CRATE}.py beside {__file__}")


def member(owner: Any, name: str) -> Any:
    return getattr(owner, unicodedata.normalize("NFKC", name))


def alignment(ctype: Any, wanted: int) -> int:
    """Return ctype's alignment or, where ctypes cannot say so much, that of its instances."""
    stated = ctypes.alignment(ctype)
    if stated >= wanted or wanted <= ctypes.sizeof(ctypes.c_void_p):
        return stated
    while issubclass(ctype, ctypes.Array):
        ctype = ctype._type_
    instances = [ctype() for _ in range(8)]
    return wanted if all(ctypes.addressof(instance) % wanted == 0 for instance in instances) else stated


def main() -> int:
    bindings = import_bindings()
    figures = []
    for name, size, align in LAYOUTS:
        ctype = member(bindings, name)
        if issubclass(ctype, enum.Enum):
            ctype = bindings._codec(ctype).ctype
        figures.append((f"the size of {name}", ctypes.sizeof(ctype), size))
        figures.append((f"the alignment of {name}", alignment(ctype, align), align))
    for name, field, offset, size in FIELDS:
        descriptor = member(member(bindings, name), field)
        figures.append((f"the offset of {name}.{field}", descriptor.offset, offset))
        figures.append((f"the size of {name}.{field}", descriptor.size, size))
    for name, variant, value in VARIANTS:
        figures.append((f"{name}.{variant}", member(member(bindings, name), variant).value, value))
    wrong = [f"error: {what} is {found}, but {expected} in Rust" for what, found, expected in figures if found != expected]
    print(*wrong, f"{len(figures) - len(wrong)} of {len(figures)} figures agree", sep="\n", file=sys.stderr if wrong else None)
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())

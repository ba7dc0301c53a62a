"""Telling which platform Python runs on, and whether the module suits it."""

from __future__ import annotations

import ctypes
import os as _os
import sys as _sys

from .settings import _CRATE, TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any as _Any


def _mismatch(what: str, found: int, expected: int) -> ImportError:
    return ImportError(
        f"{what} is {found} in this Python, but {expected} in Rust: "
        f"generate the bindings of {_CRATE} for this platform"
    )


def _expect(ctype: _Any, size: int, align: int = 1) -> None:
    """Fail unless ctype has the size and alignment that the module relies on."""
    if ctypes.sizeof(ctype) != size:
        raise _mismatch(f"the size of {ctype.__name__}", ctypes.sizeof(ctype), size)
    if ctypes.alignment(ctype) < align:
        raise _mismatch(f"the alignment of {ctype.__name__}", ctypes.alignment(ctype), align)


def _host() -> tuple[str, str, int]:
    """Return the operating system as Rust names it, the CPU and a pointer's size."""
    pointer_size = ctypes.sizeof(ctypes.c_void_p)
    if _sys.platform == "win32":
        # The interpreter's CPU counts, and it may be emulated.
        build = _sys.version.lower()
        cpu = "x86" if pointer_size == 4 else "amd64"
        return "windows", "arm64" if "arm64" in build else cpu, pointer_size
    system = {"darwin": "macos"}.get(_sys.platform, _sys.platform)
    if hasattr(_sys, "getandroidapilevel"):
        system = "android"
    # On an iPhone the machine is the phone's model.
    machine = _os.uname().machine.lower()
    return system, "arm64" if system == "ios" and machine != "x86_64" else machine, pointer_size


def _environment(system: str) -> str:
    if system == "windows":
        return "msvc" if "MSC" in _sys.version else "gnu"
    if system != "linux":
        return ""
    try:
        return "gnu" if _os.confstr("CS_GNU_LIBC_VERSION") else "musl"
    except (ValueError, OSError):
        return "musl"


def _choose_platform(platforms: dict[str, tuple[str, str, int, str]]) -> str:
    """Return the triple that this Python runs on."""
    system, machine, pointer_size = _host()
    environment = _environment(system)
    by_environment = {
        env: triple
        for triple, (name, machines, size, env) in platforms.items()
        if (name, size) == (system, pointer_size) and machine in machines.split()
    }
    if environment in by_environment:
        return by_environment[environment]
    if system == "windows" and by_environment:
        # Any Python there can load a DLL from either toolchain.
        return next(iter(by_environment.values()))
    raise ImportError(
        f"the bindings of {_CRATE} are for {', '.join(platforms)}, but this is "
        f"{8 * pointer_size}-bit Python on {machine} {system} {environment}".rstrip()
    )


def _expect_convention(machines: str, windows: bool) -> None:
    """Fail unless values are passed here by the rules that the module relies on."""
    system, machine, _ = _host()
    either_system = "arm64" in machines
    if machine not in machines.split() or not (either_system or windows == (system == "windows")):
        raise OSError(
            f"these bindings do not pass values as {machine} {system} does: "
            f"generate the bindings of {_CRATE} for this platform"
        )

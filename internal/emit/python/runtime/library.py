"""Finding the shared library, and its functions."""

from __future__ import annotations

import ctypes
import os as _os
import sys as _sys

from .settings import _CRATE, _RUNFILE, TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable as _Callable
    from collections.abc import Iterator as _Iterator
    from typing import Any as _Any


_library: ctypes.CDLL | None = None


_bound: list[_Function] = []


_load_checks: list[_Callable[[], None]] = []


_finders: list[_Callable[[], _Iterator[str]]] = []


def load(path: str | _os.PathLike[str] | None = None) -> ctypes.CDLL:
    """Load the Rust library from path, and return it.

    Without a path, or at the first call if load was not called, the library is
    looked for in Bazel's runfiles, beside this module, and by the system's search.
    """
    global _library
    if path is None and _library is not None:
        return _library
    for check in _load_checks:
        check()
    _library = _search() if path is None else _open(_os.fspath(path))
    while _bound:
        function = _bound.pop()
        function.bound = None
        globals()[function.name] = function
    return _library


def _open(path: str) -> ctypes.CDLL:
    try:
        return ctypes.CDLL(_os.path.abspath(path) if _os.path.isfile(path) else path)
    except OSError as error:
        raise OSError(f"cannot load the library of {_CRATE} from {path}: {error}") from None


def _search() -> ctypes.CDLL:
    pattern = {"win32": "{}.dll", "darwin": "lib{}.dylib", "ios": "lib{}.dylib"}
    name = pattern.get(_sys.platform, "lib{}.so").format(_CRATE)
    places = [place for finder in _finders for place in finder()]
    if "__file__" in globals():
        places.append(_os.path.join(_os.path.dirname(_os.path.abspath(__file__)), name))
    for place in places:
        if _os.path.isfile(place):
            return _open(place)
    try:
        return ctypes.CDLL(name)
    except OSError as error:
        places.append(f"the system's search for {name}: {error}")
    tried = "".join(f"\n  {place}" for place in dict.fromkeys(places))
    raise OSError(f"cannot find the library of {_CRATE}; give its path to {__name__}.load(). Tried:{tried}")


def _runfile_places() -> _Iterator[str]:
    """Yield the paths at which Bazel may have put the library."""
    # A tool inherits the variables of whatever runs it, so its own tree goes first.
    program = _os.path.abspath(_sys.argv[0] if _sys.argv else "")
    trees = []
    for path in (_os.path.abspath(globals().get("__file__", "")), program):
        head, marker, _ = path.rpartition(".runfiles" + _os.sep)
        if marker:
            trees.append(head + ".runfiles")
    trees += [program + ".runfiles", _os.environ.get("RUNFILES_DIR", ""), _os.environ.get("TEST_SRCDIR", "")]
    for tree in filter(None, trees):
        yield _os.path.join(tree, _RUNFILE)
        yield from _manifest_entries(_os.path.join(tree, "MANIFEST"))
        yield from _manifest_entries(tree + "_manifest")
    manifest = _os.environ.get("RUNFILES_MANIFEST_FILE")
    if manifest:
        yield from _manifest_entries(manifest) or [f"{_RUNFILE} in {manifest}"]


def _manifest_entries(manifest: str) -> list[str]:
    if not _os.path.isfile(manifest):
        return []
    # A line that starts with a space has its spaces, newlines and backslashes escaped.
    escaped = _RUNFILE.replace("\\", r"\b").replace(" ", r"\s").replace("\n", r"\n")
    with open(manifest, encoding="utf-8", errors="surrogateescape") as lines:
        for line in lines:
            key, _, path = line.removeprefix(" ").rstrip("\n").partition(" ")
            if line.startswith(" ") and key == escaped:
                return [path.replace(r"\n", "\n").replace(r"\b", "\\")]
            if key == _RUNFILE:
                return [path]
    return []


def _address_of(symbol: str) -> int:
    library = load()
    try:
        return ctypes.addressof(ctypes.c_char.in_dll(library, symbol))
    except ValueError:
        raise OSError(
            f"{library._name} has no symbol {symbol!r}: "
            f"was it built from the same source and features as {__name__}?"
        ) from None


def _prototype(restype: _Any, argtypes: _Any, stdcall: bool) -> _Any:
    return getattr(ctypes, "WINFUNCTYPE" if stdcall else "CFUNCTYPE")(restype, *argtypes)


class _Function:
    """A function of the library. Its first call puts the real one in its place."""

    bound: _Any = None

    def __init__(self, symbol: str, restype: _Any, *argtypes: _Any, name: str = "", stdcall: bool = False) -> None:
        self.symbol = symbol
        self.restype = restype
        self.argtypes = argtypes
        self.name = name or "_fn_" + symbol
        self.stdcall = stdcall

    def __call__(self, *arguments: _Any) -> _Any:
        function = self.bound
        if function is None:
            function = self.bound = globals()[self.name] = self.bind(_address_of(self.symbol))
            _bound.append(self)
        return function(*arguments)

    def bind(self, address: int) -> _Any:
        function = _prototype(None, (), self.stdcall)(address)
        function.argtypes = self.argtypes
        function.restype = self.restype._restype_() if hasattr(self.restype, "_restype_") else self.restype
        return function


def _out_of_range(name: str, value: object, low: int, high: int) -> OverflowError:
    return OverflowError(f"{name} must be from {low} to {high}, not {value}")


def _limits(ctype: _Any) -> tuple[int, int]:
    values = 1 << 8 * ctypes.sizeof(ctype)
    signed = ctype._signed_ if hasattr(ctype, "_signed_") else ctype._type_.islower()
    return (-values // 2, values // 2 - 1) if signed else (0, values - 1)


def _overflow(name: str, value: object, ctype: _Any) -> OverflowError:
    return _out_of_range(name, value, *_limits(ctype))


def _integer(name: str, value: _Any, low: int, high: int) -> int:
    """Return value, which may be numpy's or ctypes' kind of integer, as an int."""
    if isinstance(value, ctypes._SimpleCData):
        value = value.value
    if isinstance(value, bytes) and len(value) == 1 and high - low == 0xFF:
        return int.from_bytes(value, "big", signed=low < 0)
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    number: int = value.__index__()
    if not low <= number <= high:
        raise _out_of_range(name, number, low, high)
    return number

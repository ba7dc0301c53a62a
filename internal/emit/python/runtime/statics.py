"""Exported statics, as attributes of the module."""

from __future__ import annotations

import ctypes
import gc as _gc
import sys as _sys

from .conversions import _codec
from .library import _address_of
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any as _Any


def _static(name: str, symbol: str, kind: _Any, *, mutable: bool = False) -> None:
    """Make name a property of the module, which reads the library when it is used."""
    codec = _codec(kind)

    def read(module: object) -> _Any:
        return codec.read(codec.ctype.from_address(_address_of(symbol)))

    def write(module: object, value: _Any) -> None:
        if not mutable:
            raise AttributeError(f"{name} is not a mutable static")
        packed = codec.pack(value, name)
        ctypes.memmove(_address_of(symbol), ctypes.byref(packed), ctypes.sizeof(codec.ctype))
        _static_values[name] = packed

    setattr(_Module, name, property(read, write))


# What Python has stored in each static, which may point to Python's memory.
_static_values: dict[str, object] = {}


def _own_module_class() -> type:
    """Give this module a class of its own, and return that."""
    module_type = type(_sys)
    module = _sys.modules.get(__name__)
    if module is None or vars(module) is not globals():
        # importlib can run a module that it has not registered.
        module = next(owner for owner in _gc.get_referrers(globals()) if isinstance(owner, module_type))
    module.__class__ = type("module", (module_type,), {})
    return type(module)


_Module = _own_module_class()

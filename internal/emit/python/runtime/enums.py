"""Enums without fields, and bit flags."""

from __future__ import annotations

import ctypes
import enum as _enum

from .conversions import _Codec, _codec, _codecs
from .host import _expect
from .library import _integer, _limits
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable as _Callable
    from typing import Any as _Any
    from typing import TypeVar as _TypeVar

    _T = _TypeVar("_T")


class _Members(dict):  # type: ignore[type-arg]
    """A table from numbers to members, which ctypes consults without running Python code."""

    def __init__(self, kind: _Any) -> None:
        super().__init__({member.value: member for member in kind})
        self.kind = kind

    def __missing__(self, number: _Any) -> _Any:
        return self.kind(number)


class _EnumCodec(_Codec):
    def __init__(self, kind: _Any, ctype: _Any) -> None:
        self.ctype = ctype
        self.kind = kind
        self.low, self.high = _limits(ctype)
        self.members = members = _Members(kind)
        self.unpack = members.__getitem__ if hasattr(ctype, "_type_") else lambda wide: members[wide.value]

    def pack(self, value: _Any, name: str) -> _Any:
        if type(value) is self.kind and self.low <= value <= self.high:
            return self.ctype(value)
        if isinstance(value, _enum.Enum) and not isinstance(value, self.kind):
            raise TypeError(f"{name} must be a {self.kind.__name__}, not {value!r}")
        if issubclass(self.kind, _enum.Flag):
            # A complement may be negative.
            return self.ctype(_integer(name, value, ~self.high, self.high) & self.high)
        number = _integer(name, value, self.low, self.high)
        if number not in self.members:
            raise ValueError(f"{name} must be a {self.kind.__name__}, and none is {number}")
        return self.ctype(number)


def _stored_as(ctype: _Any) -> _Callable[[_T], _T]:
    """Say which integer holds an enum's values."""

    def register(kind: _Any) -> _Any:
        codec = _codecs[kind] = _EnumCodec(kind, ctype)
        kind._restype_ = codec._restype_
        return kind

    return register


class _Enum(_enum.IntEnum):
    @classmethod
    def ctype(cls) -> _Any:
        """Return the ctypes integer that holds a value, for arrays and out parameters."""
        return _codec(cls).ctype

    @classmethod
    def _missing_(cls, value: object) -> _Any:
        # A newer library may have more variants.
        low, high = _limits(cls.ctype())
        if not isinstance(value, int) or not low <= value <= high:
            return None
        member = int.__new__(cls, value)
        member._name_, member._value_ = f"unknown({value})", value
        return member


class _Flags(_enum.IntFlag):
    @classmethod
    def ctype(cls) -> _Any:
        """Return the ctypes integer that holds a value, for arrays and out parameters."""
        return _codec(cls).ctype


def _map_enum(kind: _Any, ctype: _Any) -> None:
    """Let kind, which is an IntEnum, an IntFlag or a ctypes integer, stand for an enum."""
    if issubclass(kind, _enum.Enum):
        _stored_as(ctype)(kind)
    else:
        _expect(kind, ctypes.sizeof(ctype))

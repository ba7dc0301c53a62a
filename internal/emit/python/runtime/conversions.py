"""Checked conversions between Python values and ctypes objects.

Generated code describes a Rust type by a "kind": a ctypes type where that says
it all, an enum or function pointer class, or else a _Codec.
"""

from __future__ import annotations

import ctypes
import sys as _sys

from .library import _integer, _limits
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable as _Callable
    from typing import Any as _Any


class _Codec:
    """How values of one Rust type go into ctypes and come out again."""

    # Improves on what ctypes reads from a field or returns from a function.
    unpack: _Callable[[_Any], _Any] | None = None

    def __init__(self, ctype: _Any) -> None:
        self.ctype = ctype

    def pack(self, value: _Any, name: str) -> _Any:
        """Return value as an instance of ctype, or raise an error that mentions name."""
        if isinstance(value, self.ctype):
            return value
        if issubclass(self.ctype, ctypes._SimpleCData):
            return self.ctype(value)
        if isinstance(value, tuple):
            return self.ctype(*value)
        raise TypeError(f"{name} must be a {self.ctype.__name__}, not {value!r}")

    def read(self, instance: _Any) -> _Any:
        """Return the Python value of an instance of ctype."""
        value = instance.value if ctypes._SimpleCData in self.ctype.__bases__ else instance
        return self.unpack(value) if self.unpack else value

    def assign(self, record: _Any, field: _Any, value: _Any, name: str) -> None:
        field.__set__(record, self.pack(value, name))

    def _restype_(self) -> _Any:
        if self.unpack is None:
            return self.ctype
        members = {"_type_": self.ctype._type_, "_check_retval_": self.unpack}
        return type(self.ctype.__name__, (ctypes._SimpleCData,), members)


class _Integer(_Codec):
    def __init__(self, ctype: _Any) -> None:
        self.ctype = ctype
        self.low, self.high = _limits(ctype)

    def pack(self, value: _Any, name: str) -> _Any:
        if type(value) is not int or not self.low <= value <= self.high:
            value = _integer(name, value, self.low, self.high)
        return self.ctype(value)


class _Array(_Codec):
    def __init__(self, element: _Any, length: int) -> None:
        self.element = _codec(element)
        self.ctype = self.element.ctype * length

    def pack(self, value: _Any, name: str) -> _Any:
        if isinstance(value, self.ctype):
            return value
        if isinstance(value, str) or not hasattr(value, "__len__"):
            raise TypeError(f"{name} must be a sequence, not {value!r}")
        array = self.ctype()
        if len(value) > len(array):
            raise ValueError(f"{name} holds {len(array)} elements, not {len(value)}")
        for index, element in enumerate(value):
            array[index] = self.element.pack(element, name)
        return array

    def assign(self, record: _Any, field: _Any, value: _Any, name: str) -> None:
        if self.element.ctype is ctypes.c_char:
            # ctypes would stop at a NUL, and leave the old bytes after it.
            ctypes.memmove(ctypes.byref(record, field.offset), self.pack(value, name), field.size)
        else:
            super().assign(record, field, value, name)


_codecs: dict[_Any, _Codec] = {}


def _codec(kind: _Any) -> _Codec:
    if isinstance(kind, _Codec):
        return kind
    if kind not in _codecs:
        if issubclass(kind, ctypes.Array):
            _codecs[kind] = _Array(kind._type_, vars(kind)["_length_"])
        elif getattr(kind, "_type_", None) in tuple("bBhHiIlLqQ"):
            _codecs[kind] = _Integer(kind)
        else:
            _codecs[kind] = _Codec(kind)
    return _codecs[kind]


def _pack(kind: _Any, value: _Any, name: str) -> _Any:
    return _codec(kind).pack(value, name)


class _Char(_Codec):
    """Rust's char, as its code point."""

    def __init__(self) -> None:
        self.ctype = ctypes.c_uint32

    def pack(self, value: _Any, name: str) -> _Any:
        point = ord(value) if isinstance(value, str) else _integer(name, value, 0, 0x10FFFF)
        if 0xD800 <= point <= 0xDFFF:
            raise ValueError(f"{name} must be a char, not the surrogate {point:#x}")
        return self.ctype(point)


_CHAR = _Char()


def _allocate(ctype: _Any, align: int) -> _Any:
    """Return a zeroed instance at an address that Python's allocator may not give."""
    memory = (ctypes.c_char * (ctypes.sizeof(ctype) + align))()
    return ctype.from_buffer(memory, -ctypes.addressof(memory) % align)


class _Int128(ctypes.Structure):
    _fields_ = (("_words", ctypes.c_uint64 * 2),)
    _signed_ = False

    def __new__(cls, value: int = 0) -> _Any:
        return _allocate(cls, 16)

    def __init__(self, value: int = 0) -> None:
        self.value = value

    @property
    def value(self) -> int:
        return int.from_bytes(memoryview(self).tobytes(), _sys.byteorder, signed=self._signed_)

    @value.setter
    def value(self, value: int) -> None:
        number = _integer("value", value, *_limits(type(self)))
        ctypes.memmove(ctypes.byref(self), number.to_bytes(16, _sys.byteorder, signed=self._signed_), 16)

    def __index__(self) -> int:
        return self.value

    def __eq__(self, other: object) -> bool:
        return self.value == (other.value if isinstance(other, _Int128) else other)

    def __repr__(self) -> str:
        return f"{self.__class__.__name__}({self.value})"


class c_uint128(_Int128):
    """Rust's u128, which ctypes lacks."""


class c_int128(_Int128):
    """Rust's i128, which ctypes lacks."""

    _signed_ = True


class _Wide(_Codec):
    """A 128-bit integer, as an int."""

    def __init__(self, ctype: _Any) -> None:
        self.ctype = ctype
        self.unpack = int

    def pack(self, value: _Any, name: str) -> _Any:
        return self.ctype(_integer(name, value, *_limits(self.ctype)))

"""The C forms of ordinary Rust's values.

A wire works on raw addresses. Whatever has to stay alive while Rust reads what
was stored goes into the list keep, which the caller holds until Rust returns.
"""

from __future__ import annotations

import ctypes
import os as _os

from .conversions import _CHAR, _allocate, _codec
from .failures import _read_bytes
from .routes import _copy
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterator as _Iterator
    from typing import Any as _Any


class _Wire:
    """How one type crosses to Rust and back. Unless a subclass differs, it is passed by address."""

    argtypes: tuple[_Any, ...] = (ctypes.c_void_p,)

    def __init__(self, *, size: int, align: int = 8, free: _Any = None) -> None:
        self.size, self.align, self.free = size, align, free
        self.words = ctypes.c_uint64 * -(-size // 8)

    def buffer(self) -> _Any:
        """Return room for one value."""
        return self.words() if self.align <= 8 else _allocate(self.words, self.align)

    def store(self, address: int, value: _Any, name: str, keep: list[_Any]) -> None:
        raise NotImplementedError

    def load(self, address: int) -> _Any:
        raise NotImplementedError

    def take(self, buffer: _Any) -> _Any:
        """Return the value that Rust has put in buffer, and free Rust's copy."""
        try:
            return self.load(ctypes.addressof(buffer))
        finally:
            if self.free:
                self.free(buffer)

    def arguments(self, value: _Any, name: str, keep: list[_Any]) -> tuple[_Any, ...]:
        """Return value as arguments of argtypes."""
        buffer = self.buffer()
        self.store(ctypes.addressof(buffer), value, name, keep)
        return (buffer,)

    def receive(self, arguments: _Iterator[_Any], keep: list[_Any]) -> _Any:
        """Return the value of a callback's next parameter."""
        return self.load(next(arguments))


class _WriteBack:
    """In keep, the way to copy what one side has changed to the other."""

    def __init__(self, run: _Any) -> None:
        self.run = run


def _write_back(keep: list[_Any]) -> None:
    for kept in keep:
        if isinstance(kept, _WriteBack):
            kept.run()


class _ValueWire(_Wire):
    """A number, bool, enum or plain struct: whatever a codec converts."""

    def __init__(self, kind: _Any, *, align: int = 8, mutable: bool = False) -> None:
        self.codec, self.mutable = _codec(kind), mutable
        self.is_scalar = issubclass(self.codec.ctype, ctypes._SimpleCData)
        if self.is_scalar:
            self.argtypes = (self.codec.ctype,)
        super().__init__(size=ctypes.sizeof(self.codec.ctype), align=align)

    def store(self, address: int, value: _Any, name: str, keep: list[_Any]) -> None:
        ctypes.memmove(address, ctypes.byref(self.codec.pack(value, name)), self.size)

    def load(self, address: int) -> _Any:
        ctype = self.codec.ctype
        return self.codec.read(ctype.from_address(address)) if self.is_scalar else _copy(ctype, address)

    def arguments(self, value: _Any, name: str, keep: list[_Any]) -> tuple[_Any, ...]:
        if self.is_scalar:
            return (self.codec.pack(value, name),)
        if not self.mutable:
            return super().arguments(value, name, keep)
        if not isinstance(value, self.codec.ctype):
            raise TypeError(f"{name} must be a {self.codec.ctype.__name__}, not {value!r}")
        return (ctypes.byref(value),)

    def receive(self, arguments: _Iterator[_Any], keep: list[_Any]) -> _Any:
        argument = next(arguments)
        if self.is_scalar:
            return self.codec.unpack(argument) if self.codec.unpack else argument
        value = self.load(argument)
        if self.mutable:
            keep.append(_WriteBack(lambda: self.store(argument, value, "it", keep)))
        return value


class _CharWire(_ValueWire):
    def __init__(self) -> None:
        super().__init__(_CHAR)

    def load(self, address: int) -> _Any:
        return chr(super().load(address))

    def receive(self, arguments: _Iterator[_Any], keep: list[_Any]) -> _Any:
        return chr(next(arguments))


class _ObjectWire(_Wire):
    def __init__(self, cls: _Any) -> None:
        super().__init__(size=ctypes.sizeof(ctypes.c_void_p))
        self.cls = cls

    def handle(self, value: _Any, name: str) -> _Any:
        if not isinstance(value, self.cls):
            raise TypeError(f"{name} must be a {self.cls.__name__}, not {value!r}")
        return value._handle_

    def adopt(self, handle: int | None) -> _Any:
        value = self.cls.__new__(self.cls)
        value._handle_ = handle
        if value._variants_:
            value._follow_variant_()
        return value

    def store(self, address: int, value: _Any, name: str, keep: list[_Any]) -> None:
        (ctypes.c_void_p.from_address(address).value,) = self.arguments(value, name, keep)

    def load(self, address: int) -> _Any:
        return self.adopt(ctypes.c_void_p.from_address(address).value)

    def arguments(self, value: _Any, name: str, keep: list[_Any]) -> tuple[_Any, ...]:
        keep.append(value)
        return (self.handle(value, name),)

    def receive(self, arguments: _Iterator[_Any], keep: list[_Any]) -> _Any:
        return self.adopt(next(arguments))


_Span = ctypes.c_size_t * 2


class _SpanWire(_Wire):
    """An address and a length."""

    argtypes = (ctypes.c_void_p, ctypes.c_size_t)

    def __init__(self, *, free: _Any = None) -> None:
        super().__init__(size=ctypes.sizeof(_Span), free=free)

    def contents(self, address: int | None, length: int) -> _Any:
        raise NotImplementedError

    def store(self, address: int, value: _Any, name: str, keep: list[_Any]) -> None:
        _Span.from_address(address)[:] = list(self.arguments(value, name, keep))

    def load(self, address: int) -> _Any:
        span = _Span.from_address(address)
        return self.contents(span[0], span[1])

    def receive(self, arguments: _Iterator[_Any], keep: list[_Any]) -> _Any:
        return self.contents(next(arguments), next(arguments))


def _utf8(text: _Any, name: str) -> bytes:
    if isinstance(text, _os.PathLike):
        text = _os.fspath(text)
    if not isinstance(text, str):
        raise TypeError(f"{name} must be a str, not {text!r}")
    return str.encode(text)


class _StringWire(_SpanWire):
    def contents(self, address: int | None, length: int) -> _Any:
        return _read_bytes(address, length).decode()

    def arguments(self, value: _Any, name: str, keep: list[_Any]) -> tuple[_Any, ...]:
        data = _utf8(value, name)
        keep.append(data)
        return ctypes.c_void_p.from_buffer(ctypes.c_char_p(data)).value, len(data)


class _OptionWire(_Wire):
    def __init__(self, element: _Wire, offset: int, **layout: _Any) -> None:
        super().__init__(**layout)
        self.element, self.offset = element, offset

    def store(self, address: int, value: _Any, name: str, keep: list[_Any]) -> None:
        ctypes.c_bool.from_address(address).value = value is not None
        if value is not None:
            self.element.store(address + self.offset, value, name, keep)

    def load(self, address: int) -> _Any:
        return self.element.load(address + self.offset) if ctypes.c_bool.from_address(address) else None


class _TupleWire(_Wire):
    def __init__(self, *elements: tuple[_Wire, int], **layout: _Any) -> None:
        super().__init__(**layout)
        self.elements = elements

    def store(self, address: int, value: _Any, name: str, keep: list[_Any]) -> None:
        if not isinstance(value, (tuple, list)) or len(value) != len(self.elements):
            raise TypeError(f"{name} must be a tuple of {len(self.elements)}, not {value!r}")
        for (wire, offset), element in zip(self.elements, tuple(value)):
            wire.store(address + offset, element, name, keep)

    def load(self, address: int) -> _Any:
        return tuple(wire.load(address + offset) for wire, offset in self.elements)

"""Pointers, buffers and C strings."""

from __future__ import annotations

import ctypes
import sys as _sys

from .conversions import _Array, _Codec, _codec
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from array import array as _array
    from typing import Any as _Any
    from typing import Protocol as _Protocol
    from typing import TypeAlias as _TypeAlias
    from typing import TypeVar as _TypeVar

    from typing_extensions import Buffer as _Buffer


if TYPE_CHECKING:
    _C = _TypeVar("_C", bound="ctypes._CData")


if TYPE_CHECKING:

    class _NumpyArray(_Protocol):
        @property
        def __array_interface__(self) -> dict[str, _Any]: ...


if TYPE_CHECKING:
    _Ref: _TypeAlias = _C | ctypes._Pointer[_C] | ctypes.Array[_C] | ctypes._CArgObject | _NumpyArray


if TYPE_CHECKING:
    _Buf: _TypeAlias = _Ref[_C] | bytearray | memoryview | _array[_Any]


if TYPE_CHECKING:
    _Address: _TypeAlias = int | _Buffer | ctypes._CArgObject | _NumpyArray


_ByRef = type(ctypes.byref(ctypes.c_int()))


def _address(pointer: _Any) -> int:
    """Return where an argument that ctypes takes for a pointer points."""
    if isinstance(pointer, ctypes.Array):
        return ctypes.addressof(pointer)
    if pointer is None or type(pointer) is _ByRef or issubclass(type(pointer), bytes):
        return ctypes.cast(pointer, ctypes.c_void_p).value or 0
    return ctypes.c_void_p.from_buffer(pointer).value or 0


class _Owner(ctypes.c_void_p):
    """An address that keeps alive what lies there."""

    owned: _Any


def _alike(given: _Any, wanted: _Any) -> bool:
    """Tell whether memory that holds given may be read as wanted."""
    if wanted is None or issubclass(given, wanted):
        return True
    if issubclass(given, ctypes.Array):
        return _alike(given._type_, wanted)
    if issubclass(wanted, ctypes.Array):
        return False
    given_code, wanted_code = getattr(given, "_type_", None), getattr(wanted, "_type_", None)
    # ctypes has several spellings of a byte, and of a pointer to text.
    spellings = ("c", "b", "B"), ("z", ctypes.c_char)
    if any(given_code in codes and wanted_code in codes for codes in spellings):
        return True
    if issubclass(given, ctypes._Pointer):
        return wanted is ctypes.c_void_p or (issubclass(wanted, ctypes._Pointer) and _alike(given_code, wanted_code))
    return given is ctypes.c_void_p and issubclass(wanted, ctypes._Pointer)


def _holds(view: memoryview, buffer: _Any, wanted: _Any) -> bool:
    """Tell whether the elements of a buffer are of the type wanted."""
    if wanted is None:
        return True
    code, given = getattr(wanted, "_type_", None), view.format.lstrip("@=<" if _sys.byteorder == "little" else "@=>")
    if hasattr(buffer, "dtype") and not isinstance(code, str):
        dtype = _sys.modules["numpy"].dtype(wanted)
        return bool(buffer.dtype == dtype.base) and view.nbytes % dtype.itemsize == 0
    families = tuple("cbB"), tuple("hilqn"), tuple("HILQN"), ("f",), ("d",), ("?",)
    return view.itemsize == ctypes.sizeof(wanted) and any(code in codes and given in codes for codes in families)


class _Pointer(_Codec):
    """A pointer to the kind target, or to anything if that is None."""

    def __init__(
        self, target: _Any, *, const: bool = False, null: bool = True, single: bool = False, owned: bool = False
    ) -> None:
        self.kind = target
        self.target = target and _codec(target).ctype
        self.ctype = ctypes.POINTER(self.target) if target else ctypes.c_void_p
        self.const, self.null, self.single, self.owned = const, null, single, owned
        # A function passes an argument of the class usual straight to argtype.
        self.usual: _Any = self.target
        self.argtype: _Any = self.ctype
        if const and not single and target and _alike(ctypes.c_char, self.target):
            self.usual, self.argtype = bytes, ctypes.c_void_p
        elif not target:
            self.usual = int
        elif self.ctype in _over_aligned:
            self.usual = None
        elif owned or ctypes.sizeof(self.target) == 0:
            self.usual = self.ctype

    def argument(self, value: _Any, name: str) -> _Any:
        """Return any other argument as one that argtype takes."""
        kind = type(value)
        if self.usual and not self.owned and self.argtype is self.ctype:
            if kind is self.ctype and value or kind is _ByRef and type(value._obj) is self.target:
                return value
            if not self.single and issubclass(kind, ctypes.Array) and kind._type_ is self.target:
                return value
        return self.convert(value, name) if self.argtype is ctypes.c_void_p else self.pack(value, name)

    def pack(self, value: _Any, name: str) -> _Any:
        pointer = self.convert(value, name)
        owner = _Owner(_address(pointer))
        owner.owned = pointer
        return self.ctype.from_buffer(owner)

    def convert(self, value: _Any, name: str) -> _Any:
        pointer = self.point_to(value, name)
        address = _address(pointer)
        if not address and not self.null:
            raise ValueError(f"{name} must not be null")
        align = _over_aligned.get(self.ctype, 1)
        if address % align:
            raise ValueError(f"{name} must be aligned to {align} bytes")
        return pointer

    def point_to(self, value: _Any, name: str) -> _Any:
        kind, target = type(value), self.target
        if value is None:
            return None
        if target is None and isinstance(value, int):
            if not 0 <= value < 1 << 8 * ctypes.sizeof(ctypes.c_void_p):
                raise OverflowError(f"{name} must be an address, not {value}")
            return ctypes.c_void_p(value)
        if isinstance(value, ctypes._Pointer) and _alike(value._type_, target):
            return value
        if kind is ctypes.c_char_p and _alike(ctypes.c_char, target):
            return value
        # An untyped pointer is taken at its word, unless it is itself what is pointed to.
        if isinstance(value, ctypes.c_void_p) and (not target or kind is ctypes.c_void_p and not _alike(kind, target)):
            return value
        if self.owned:
            raise TypeError(f"{name} must be a pointer that Rust returned, since Rust frees it")
        if isinstance(value, _ByRef):
            if _alike(type(getattr(value, "_obj", None)), target):
                return value
        elif isinstance(value, (ctypes.Array, ctypes.Structure, ctypes.Union, ctypes._SimpleCData, ctypes._Pointer)):
            if _alike(kind, target) and not (self.single and target and ctypes.sizeof(value) < ctypes.sizeof(target)):
                return ctypes.byref(value)
        elif self.const and target and isinstance(value, (list, tuple, int, float)):
            if self.single or issubclass(target, ctypes.Array):
                return ctypes.byref(_codec(self.kind).pack(value, name))
            if isinstance(value, (list, tuple)):
                return _Array(self.kind, len(value)).pack(value, name)
        elif not isinstance(value, (str, list, tuple, int, float)):
            return self.point_into(value, name)
        raise self.refusal(value, name)

    def point_into(self, buffer: _Any, name: str) -> _Any:
        try:
            view = memoryview(buffer)
        except TypeError:
            raise self.refusal(buffer, name) from None
        element = self.target
        while element and issubclass(element, ctypes.Array):
            element = element._type_
        if not _holds(view, buffer, element) or (self.single and view.nbytes < ctypes.sizeof(self.target or ctypes.c_char)):
            raise self.refusal(buffer, name)
        if not view.c_contiguous:
            raise ValueError(f"{name} must be contiguous")
        memory = ctypes.c_char * view.nbytes
        if not view.readonly:
            pointer: _Any = memory.from_buffer(view)
        elif not self.const:
            raise TypeError(f"{name} must be writable, since Rust may change it")
        elif isinstance(buffer, bytes):
            pointer = buffer
        elif hasattr(buffer, "__array_interface__"):
            pointer = _Owner(buffer.__array_interface__["data"][0])
            pointer.owned = view
        else:
            pointer = memory.from_buffer_copy(view)
        if element and view.nbytes and _address(pointer) % ctypes.alignment(element):
            raise ValueError(f"{name} must be aligned for {element.__name__}")
        return pointer

    def refusal(self, value: _Any, name: str) -> TypeError:
        wanted = self.target.__name__ if self.target else "memory"
        return TypeError(f"{name} must point to {wanted}, and this {value.__class__.__name__} does not")


# The alignment of what each pointer type points to, where Python does not ensure it.
_over_aligned: dict[_Any, int] = {}


class c_char_pointer(ctypes._Pointer):  # type: ignore[type-arg]
    """A pointer to characters. It keeps its address, so that Rust can have it back."""

    _type_ = ctypes.c_char

    @property
    def value(self) -> bytes | None:
        """The bytes up to the first NUL, or None for a null pointer."""
        return ctypes.c_char_p.from_buffer(self).value

    def __bytes__(self) -> bytes:
        return self.value or b""

    def __eq__(self, other: object) -> bool:
        if isinstance(other, c_char_pointer):
            return _address(self) == _address(other)
        return (other is None or isinstance(other, bytes)) and self.value == other

    def __repr__(self) -> str:
        return f"<c_char_pointer {_address(self):#x}>"


class c_string(bytes):
    """A copy of a C string that Rust returned."""

    _address_: int

    @property
    def pointer(self) -> c_char_pointer:
        """The original, for a function that frees it."""
        return c_char_pointer.from_buffer_copy(ctypes.c_void_p(self._address_))


class _Chars(_Pointer):
    """A pointer to characters that may be changed, freed, or not end in a NUL."""

    def __init__(self, *, const: bool = False, null: bool = True) -> None:
        super().__init__(ctypes.c_char, const=const, null=null)
        self.ctype, self.argtype = c_char_pointer, ctypes.c_void_p
        self.usual = bytes if const else None

    def point_to(self, value: _Any, name: str) -> _Any:
        if isinstance(value, str):
            raise TypeError(f"{name} must be bytes, not str: encode it")
        if isinstance(value, c_string) and not self.const:
            return value.pointer
        return super().point_to(value, name)


class _String(_Chars):
    """A *const c_char that ends in a NUL."""

    def __init__(self, *, null: bool = True) -> None:
        super().__init__(const=True, null=null)
        self.ctype = ctypes.c_char_p

    def point_into(self, buffer: _Any, name: str) -> _Any:
        pointer = super().point_into(buffer, name)
        # Of all buffers, only bytes is sure to have a NUL after its end.
        return pointer if isinstance(pointer, bytes) else bytes(buffer)

    def read(self, instance: _Any) -> _Any:
        return self.copy(_address(instance))

    @staticmethod
    def copy(address: int | None) -> c_string | None:
        if not address:
            return None
        text = c_string(ctypes.c_char_p(address).value or b"")
        text._address_ = address
        return text

    def _restype_(self) -> _Any:
        return type("c_string", (ctypes._SimpleCData,), {"_type_": "P", "_check_retval_": self.copy})

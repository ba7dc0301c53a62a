"""Structs and unions."""

from __future__ import annotations

import ctypes
import sys as _sys
import unicodedata as _unicodedata

from .conversions import _allocate, _codec
from .host import _expect, _mismatch
from .pointers import _address, _over_aligned
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable as _Callable
    from collections.abc import Sequence as _Sequence
    from typing import Any as _Any
    from typing import ClassVar as _ClassVar
    from typing import Generic as _Generic
    from typing import TypeVar as _TypeVar


if TYPE_CHECKING:
    _T = _TypeVar("_T")


if TYPE_CHECKING:
    _W = _TypeVar("_W")


if TYPE_CHECKING:

    class _Field(_Generic[_T, _W]):
        """A field that is read as one type and may be set from others."""

        def __get__(self, instance: object, owner: object) -> _T: ...
        def __set__(self, instance: object, value: _W) -> None: ...


class _NoSuchField(AttributeError, TypeError):
    """A name that is not a field was assigned to, or was a keyword of the constructor."""


class _Record:
    """What structs and unions share: checked assignment, equality and repr."""

    # For each field that is not padding: ctypes' own descriptor, and the codec.
    _members_: _ClassVar[dict[str, tuple[_Any, _Any]]] = {}

    if TYPE_CHECKING:

        # ctypes' own stubs say that any other name is anything.
        def __getattr__(self, name: str) -> _NoSuchField: ...
    else:

        def __setattr__(self, name: str, value: _Any) -> None:
            if name in self._members_:
                field, codec = self._members_[name]
                codec.assign(self, field, value, name)
            elif "_members_" in vars(type(self)) and name != "__class__":
                raise _NoSuchField(f"{self.__class__.__name__} has no field {name!r}")
            else:
                super().__setattr__(name, value)

    def __init__(self, /, *args: _Any, **kwargs: _Any) -> None:
        if len(args) > len(self._members_):
            raise TypeError(f"{self.__class__.__name__} has only {len(self._members_)} fields")
        for name, value in zip(self._members_, args):
            if name in kwargs:
                raise TypeError(f"{self.__class__.__name__} got two values for {name!r}")
            setattr(self, name, value)
        for name, value in kwargs.items():
            setattr(self, name, value)

    def _values_(self) -> dict[str, _Any]:
        return {name: _plain(getattr(self, name)) for name in self._members_}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Record) or other._members_ is not self._members_:
            return NotImplemented
        return self._values_() == other._values_()

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self._values_().items())
        return f"{self.__class__.__name__}({fields})"


class _Location(int):
    def __repr__(self) -> str:
        return hex(self) if self else "None"


def _plain(value: _Any) -> _Any:
    """Return a field's value in a form that compares and prints well."""
    if isinstance(value, ctypes.Array):
        return [_plain(element) for element in value]
    if isinstance(value, (ctypes._Pointer, ctypes.c_void_p)):
        return _Location(_address(value))
    return value


class _Struct(_Record, ctypes.Structure):
    pass


class _Union(_Record, ctypes.Union):
    def __new__(cls, /, *args: _Any, **kwargs: _Any) -> _Any:
        # Before Python 3.13, a union's class ignores a __new__ that is set later.
        return _allocate(cls, _over_aligned[cls]) if cls in _over_aligned else super().__new__(cls)

    def _values_(self) -> dict[str, _Any]:
        # Nothing says which member is valid, so none is followed to other memory.
        memory = bytes(self)
        values = {}
        for name, (field, codec) in self._members_.items():
            is_number = getattr(codec.ctype, "_type_", None) in tuple("bBhHiIlLqQfd")
            values[name] = field.__get__(self) if is_number else memory[: field.size]
        return values

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Union) or other._members_ is not self._members_:
            return NotImplemented
        size = max((field.size for field, _ in self._members_.values()), default=0)
        return bytes(self)[:size] == bytes(other)[:size]


class _Opaque(_Struct):
    """A type whose layout only Rust knows."""

    def __init__(self) -> None:
        raise TypeError(f"only Rust can make a {self.__class__.__name__}")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Opaque) and ctypes.addressof(self) == ctypes.addressof(other)

    def __repr__(self) -> str:
        return f"<{self.__class__.__name__} at {ctypes.addressof(self):#x}>"


class _Unpacked:
    """A field that reads as something better than ctypes gives."""

    def __init__(self, field: _Any, unpack: _Callable[[_Any], _Any]) -> None:
        self.field, self.unpack = field, unpack
        self.offset, self.size = field.offset, field.size

    def __get__(self, instance: object, owner: object = None) -> _Any:
        return self if instance is None else self.unpack(self.field.__get__(instance))


def _lay_out(
    cls: _Any,
    fields: _Sequence[tuple[str | None, _Any, int]],
    *,
    size: int,
    align: int,
    pack: int = 0,
    raised: bool = False,
) -> None:
    """Give cls its fields, and check that ctypes puts each where Rust does.

    A field is a name, or None for padding, a kind and an offset. raised says that
    the fields alone do not give the alignment.
    """
    names = [name or f"_padding{index}_" for index, (name, _, _) in enumerate(fields)]
    codecs = [_codec(kind) for _, kind, _ in fields]
    members = [(name, codec.ctype) for name, codec in zip(names, codecs)]
    if pack:
        cls._pack_, cls._layout_ = pack, "ms"
    if raised:
        # An empty array lends its alignment. Beyond those, Python 3.13 is needed.
        anchors = ctypes.c_uint8, ctypes.c_uint16, ctypes.c_uint32, ctypes.c_uint64, ctypes.c_longdouble
        anchor: _Any = max((a for a in anchors if ctypes.alignment(a) <= align), key=ctypes.alignment)
        members.append(("_alignment_", anchor * 0))
        cls._align_ = align
    cls._fields_ = members
    _expect(cls, size, 1 if raised and _sys.version_info[:2] < (3, 13) else align)
    if align > ctypes.sizeof(ctypes.c_void_p) and raised:
        cls.__new__ = staticmethod(lambda cls, /, *args, **kwargs: _allocate(cls, align))
        _over_aligned[cls] = _over_aligned[ctypes.POINTER(cls)] = align
    has_hidden_fields = any(name[0] == name[-1] == "_" for name, _ in members)
    if ctypes.Structure in cls.__mro__ and "__init__" not in vars(cls) and not has_hidden_fields:
        # Each result of this type is made by a call of it, so the faster constructor matters.
        cls.__init__ = ctypes.Structure.__init__
    cls._members_ = {}
    for name, codec, (given, _, offset) in zip(names, codecs, fields):
        field = vars(cls)[name]
        if field.offset != offset:
            raise _mismatch(f"the offset of {cls.__name__}.{name}", field.offset, offset)
        if given:
            cls._members_[name] = field, codec
        if codec.unpack:
            setattr(cls, name, _Unpacked(field, codec.unpack))
    cls.__match_args__ = tuple(cls._members_)  # type: ignore[misc]


def _identifier(name: str) -> str:
    """Return name as Python reads it in source code."""
    return _unicodedata.normalize("NFKC", name)


def _constant(cls: type[_T], /, **fields: _Any) -> _T:
    """Make a value of a deprecated class without a warning."""
    value = cls()
    for name, field in fields.items():
        setattr(value, name, field)
    return value

"""Enums with fields."""

from __future__ import annotations

import ctypes

from .conversions import _codec
from .records import _lay_out, _Struct, _Unpacked
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable as _Callable
    from typing import Any as _Any
    from typing import Generic as _Generic
    from typing import TypeVar as _TypeVar
    from typing import overload as _overload

    from typing_extensions import ParamSpec as _ParamSpec

    _T = _TypeVar("_T")
    _W = _TypeVar("_W")


if TYPE_CHECKING:
    _P = _ParamSpec("_P")


if TYPE_CHECKING:

    class _Member(_Generic[_P, _T]):
        """A variant: on the class its constructor, and on a value its fields."""

        @_overload
        def __get__(self, instance: None, owner: type[_W]) -> _Callable[_P, _W]: ...
        @_overload
        def __get__(self, instance: object, owner: object) -> _T: ...
        def __get__(self, instance: object, owner: object) -> _Any: ...
        def __set__(self, instance: object, value: _T) -> None: ...


class _Variant:
    offset: int
    size: int

    def __init__(self, tag: _Any, body: _Any) -> None:
        self.tag, self.body = tag, body

    def __set_name__(self, owner: _Any, name: str) -> None:
        self.owner, self.name = owner, name

    def __call__(self, /, *args: _Any, **kwargs: _Any) -> _Any:
        value = self.owner()
        self.assign(value, None, self.body(*args, **kwargs), self.name)
        return value

    def __get__(self, instance: _Any, owner: object = None) -> _Any:
        if instance is None:
            return self
        if instance.tag != self.tag:
            raise AttributeError(f"this {self.owner.__name__} is {instance.tag.name}, not {self.tag.name}")
        return getattr(instance._variants_, self.name, None)

    def assign(self, record: _Any, field: _Any, value: _Any, name: str) -> None:
        if self.body is not _no_fields:
            setattr(record._variants_, name, _codec(self.body).pack(value, name))
        record.tag = self.tag


def _no_fields() -> None:
    """Stand for the body of a variant that has none."""


def _variant(tag: int, body: _Callable[_P, _T]) -> _Member[_P, _T]:
    variant: _Any = _Variant(tag, body)
    member: _Member[_P, _T] = variant
    return member


class _Tagged(_Struct):
    def _values_(self) -> dict[str, _Any]:
        for name, (_, variant) in self._members_.items():
            if name != "tag" and variant.tag == self.tag:
                body = getattr(self, name)
                return {name: body._values_() if body else {}}
        return {"tag": self.tag}

    def __repr__(self) -> str:
        ((name, values),) = self._values_().items()
        if name == "tag":
            return super().__repr__()
        fields = ", ".join(f"{field}={value!r}" for field, value in values.items())
        return f"{self.__class__.__name__}.{name}({fields})"


def _lay_out_tagged(cls: _Any, tag: _Any, *, offset: int, size: int, align: int, raised: bool = False) -> None:
    """Give cls its tag and, at offset, the union of its variants' bodies, which at 0 hold the tag."""
    variants = {name: member for name, member in vars(cls).items() if isinstance(member, _Variant)}
    bodies = [(name, variant.body) for name, variant in variants.items() if variant.body is not _no_fields]
    codec = _codec(tag)
    tag_size = ctypes.sizeof(codec.ctype)
    filler = ("_filler_", ctypes.c_uint8 * (size - offset))
    members = [*bodies, filler] if offset else [("tag", codec.ctype), *bodies, filler]
    union = type(cls.__name__ + "_Variants", (ctypes.Union,), {"_fields_": members})
    fields: list[tuple[str | None, _Any, int]] = [("_variants_", union, offset)]
    if offset:
        fields[:0] = ("tag", codec.ctype, 0), (None, ctypes.c_uint8 * (offset - tag_size), tag_size)
    _lay_out(cls, fields, size=size, align=align, raised=raised)
    tag_field = vars(cls if offset else union)["tag"]
    cls.tag = _Unpacked(tag_field, codec.unpack or int)
    cls._members_ = {"tag": (tag_field, codec)}
    for name, variant in variants.items():
        variant.offset, variant.size = offset, 0 if variant.body is _no_fields else ctypes.sizeof(variant.body)
        cls._members_[name] = None, variant
    cls.__match_args__ = ("tag",)  # type: ignore[misc]


def _global(name: str) -> _Any:
    """Return a name of the module that Python would mangle inside a class."""
    return globals()[name]

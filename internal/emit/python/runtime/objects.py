"""Values that stay in Rust."""

from __future__ import annotations

import ctypes

from .failures import RustError, _close, _failure
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any as _Any
    from typing import ClassVar as _ClassVar
    from typing import NoReturn as _NoReturn

    from .records import _T


class _Object:
    """Owns a Rust value, which is dropped on collection or at the end of a with block."""

    _handle_: int | None = None
    _free_: _ClassVar[_Any]
    # Of an enum with fields: the function that tells the variant, and their classes.
    _variants_: _ClassVar[tuple[_Any, tuple[_Any, ...]] | None] = None

    def __init__(self) -> None:
        raise TypeError(f"{self.__class__.__name__} has no constructor")

    def _own_(self, handle: int | None) -> None:
        if self._handle_:
            # Another thread may be using the handle that it has.
            self._free_(handle)
            raise TypeError(f"this {self.__class__.__name__} has been constructed already")
        self._handle_ = handle

    def __del__(self) -> None:
        handle, self._handle_ = self._handle_, None
        if handle:
            self._free_(handle)

    def __enter__(self: _T) -> _T:  # noqa: PYI019 - Self needs Python 3.11
        return self

    def __exit__(self, *exception: object) -> None:
        _close(self._handle_)

    def __reduce_ex__(self, protocol: object) -> _NoReturn:
        # The default would give one handle two owners.
        raise TypeError(f"a {self.__class__.__name__} cannot be pickled, nor copied unless it is Clone")

    def __repr__(self) -> str:
        try:
            return self._debug_()
        except (ValueError, RuntimeError) as error:
            return f"<{self.__class__.__name__}: {error}>"

    def _debug_(self) -> str:
        return f"<{self.__class__.__name__} at {self._handle_ or 0:#x}>"

    def _follow_variant_(self) -> None:
        """Take the class of the variant that the value holds now."""
        if self._variants_:
            tag, classes = self._variants_
            index = ctypes.c_uint32()
            failure = tag(self._handle_, ctypes.byref(index))
            if failure:
                _failure(failure)  # The value is gone or in use, and its next use will say so.
            elif index.value < len(classes) and not isinstance(self, classes[index.value]):
                self.__class__ = classes[index.value]


class _ErrorObject(_Object, RustError):
    """An object that is also the exception for an Err."""

    _message_: str | None = None

    def __str__(self) -> str:
        return self._display_() if self._message_ is None else self._message_

    def _display_(self) -> str:
        return repr(self)


def _set_variants(cls: _Any, tag: _Any, /, **variants: _Any) -> None:
    cls._variants_ = tag, tuple(variants.values())
    for name, variant in variants.items():
        setattr(cls, name, variant)

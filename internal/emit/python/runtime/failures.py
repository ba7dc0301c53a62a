"""How a call of ordinary Rust fails."""

from __future__ import annotations

import ctypes

from .settings import TYPE_CHECKING, _close_handle, _free_failure

if TYPE_CHECKING:
    from typing import Any as _Any

    from .wires import _Wire


class RustError(Exception):
    """The base of the exceptions that stand for an Err."""


class RustPanic(RuntimeError):
    """Rust panicked. The message is the panic's."""


class _ErrorValue(RustError):
    """An Err that is an enum without fields or a plain struct, which is kept in value."""

    value: _Any

    def __init__(self, value: _Any, message: str | None = None) -> None:
        super().__init__(value)
        self.value, self._message_ = value, message

    def __str__(self) -> str:
        return str(self.value) if self._message_ is None else self._message_


class _Failure(ctypes.Structure):
    _fields_ = (
        ("kind", ctypes.c_uint32),
        ("message", ctypes.c_void_p),
        ("length", ctypes.c_size_t),
        ("exception", ctypes.py_object),
    )


def _read_bytes(address: int | None, size: int) -> bytes:
    if not address:
        return b""
    # string_at takes its size as a C int.
    return ctypes.string_at(address, size) if size < 1 << 31 else (ctypes.c_char * size).from_address(address).raw


def _failure(address: int, error: _Any = RustError, wire: _Wire | None = None, value: _Any = None) -> BaseException:
    """Free a failure, and return its exception. An Err is an error, whose wire has filled value."""
    failure = _Failure.from_address(address)
    kind, message = failure.kind, _read_bytes(failure.message, failure.length).decode()
    thrown: BaseException | None = failure.exception[0] if kind == 3 else None
    _free_failure(address)
    if thrown is not None:
        return thrown
    exception: _Any
    if kind != 1:
        exceptions = {2: RustPanic, 4: ValueError, 5: ValueError, 8: AttributeError}
        exception = exceptions.get(kind, RuntimeError)(message)
    elif wire is None:
        exception = error(message)
    elif issubclass(error, _ErrorValue):
        exception = error(wire.take(value), message)
    else:
        exception = wire.take(value)
        exception.args, exception._message_ = (message,), message
    result: BaseException = exception
    return result


def _close(handle: int | None) -> None:
    failure = handle and _close_handle(handle)
    if failure:
        raise _failure(failure)

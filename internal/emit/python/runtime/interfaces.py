"""Closures and trait objects that Python implements."""

from __future__ import annotations

import ctypes

from .failures import _ErrorValue, _failure
from .settings import TYPE_CHECKING, _throw
from .wires import _StringWire, _Wire, _write_back

if TYPE_CHECKING:
    from collections.abc import Sequence as _Sequence
    from typing import Any as _Any


def _immortal(function: _Any, restype: _Any, *argtypes: _Any) -> int | None:
    """Return the address of code that calls function. Rust may still use it while Python exits."""
    thunk = ctypes.CFUNCTYPE(restype, *argtypes)(function)
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(thunk))
    return ctypes.cast(thunk, ctypes.c_void_p).value


# What Rust holds. It knows each object as the address of a list of that object alone.
_retained: dict[int, list[_Any]] = {}


def _retain(value: _Any) -> int:
    box = [value]
    _retained[id(box)] = box
    return id(box)


_RETAIN = _immortal(lambda box: _retain(box[0]), ctypes.c_void_p, ctypes.py_object)


_RELEASE = _immortal(_retained.pop, None, ctypes.c_void_p)


def _message_of(error: BaseException) -> bytes:
    try:
        return f"{error.__class__.__name__}: {error}".encode(errors="replace")
    except Exception:  # noqa: BLE001 - an exception's own __str__ may raise anything
        return b"an exception"


class _Method:
    """A function that Rust calls: a trait's method, or with no name a closure."""

    def __init__(
        self,
        name: str,
        params: _Sequence[_Wire],
        result: _Wire | None,
        reply: _Any,
        *,
        error: tuple[_Any, _Wire | None, _Any] | None = None,
        provided: bool = False,
    ) -> None:
        self.name, self.params, self.result, self.reply = name, params, result, reply
        self.error, self.provided = error, provided
        argtypes = [ctype for param in params for ctype in param.argtypes]
        self.address = _immortal(self.guard, None, ctypes.py_object, ctypes.c_void_p, *argtypes)

    def guard(self, box: list[_Any], call: int, *arguments: _Any) -> None:
        try:
            failure = self.run(box[0], call, arguments)
            if failure:
                raise _failure(failure)
        except BaseException as error:  # noqa: BLE001 - nothing may unwind into Rust
            message = _message_of(error)
            _throw(call, _retain(error), _RELEASE, message, len(message))

    def run(self, target: _Any, call: int, arguments: _Sequence[_Any]) -> _Any:
        keep: list[_Any] = []
        remaining = iter(arguments)
        values = [param.receive(remaining, keep) for param in self.params]
        error_class, error_wire, reply_error = self.error or ((), None, self.reply)
        try:
            result = (getattr(target, self.name) if self.name else target)(*values)
        except error_class as error:
            _write_back(keep)
            value = error.value if isinstance(error, _ErrorValue) else error if error_wire else str(error)
            return reply_error(call, *(error_wire or _StringWire()).arguments(value, "the error", keep))
        _write_back(keep)
        return self.reply(call, *(self.result.arguments(result, "the callback's result", keep) if self.result else ()))


class _InterfaceWire(_Wire):
    """A closure or, if there is a base class, a trait object."""

    def __init__(self, base: _Any, *methods: _Method) -> None:
        self.base, self.methods = base, methods
        self.record = ctypes.c_void_p * (3 + len(methods))
        super().__init__(size=ctypes.sizeof(self.record))

    def store(self, address: int, value: _Any, name: str, keep: list[_Any]) -> None:
        box = [value]
        keep.append(box)
        functions = [self.function(method, value, name) for method in self.methods]
        self.record.from_address(address)[:] = [id(box), _RETAIN, _RELEASE, *functions]

    def function(self, method: _Method, value: _Any, name: str) -> int | None:
        function = getattr(value, method.name, None) if method.name else value
        if method.provided and (function is None or getattr(function, "__func__", None) is vars(self.base)[method.name]):
            return None
        if not callable(function):
            wanted = f"a {self.base.__name__}" if self.base else "callable"
            raise TypeError(f"{name} must be {wanted}, not {value!r}")
        return method.address

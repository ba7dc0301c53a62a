"""Function pointers, and Python functions that stand for them."""

from __future__ import annotations

import ctypes
import sys as _sys

from .conversions import _Codec, _codec, _codecs
from .library import _prototype
from .routes import _bytes_of, _converting, _Route, _unconverted
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable as _Callable
    from typing import Any as _Any
    from typing import ClassVar as _ClassVar

    from .records import _T


# What callbacks have raised, by the frame of the call into Rust that led to them.
_raised: dict[object, BaseException] = {}


def _defer(error: BaseException) -> None:
    """Have the Python code that called Rust raise error once Rust returns."""
    frame: _Any = _sys._getframe(1)
    while frame and frame.f_globals is globals():
        if "_reraise" in frame.f_code.co_names:
            _raised.setdefault(frame, error)
            return
        frame = frame.f_back
    # No call of this module waits for it, as on a thread that Rust started.
    _sys.excepthook(type(error), error, error.__traceback__)


def _reraise() -> None:
    if _sys._getframe(1) in _raised:
        raise _raised.pop(_sys._getframe(1))


# The machine code that runs each Python function, by its address.
_thunks: dict[int | None, object] = {}


class _Signature(_Codec):
    """The codec of a function pointer class."""

    def __init__(
        self, cls: _Any, result: _Any, *params: _Any, route: _Route | None = None, stdcall: bool = False, withheld: str = ""
    ) -> None:
        self.ctype = cls
        self.result = result and _codec(result)
        self.params = [_codec(kind) for kind in params]
        self.route, self.stdcall, self.withheld = route, stdcall, withheld
        self.callers: dict[int, _Callable[..., _Any]] = {}
        self.wrapped: dict[object, _Any] = {}
        _codecs[cls] = cls._signature_ = self

    def pack(self, value: _Any, name: str) -> _Any:
        if isinstance(value, self.ctype):
            return value
        if value is None:
            return self.ctype()
        if isinstance(value, _FunctionPointer):
            if value._signature_.types() != self.types():
                raise TypeError(f"{name} must be a {self.ctype.__name__}, not a {value.__class__.__name__}")
            return self.ctype(value.value)
        if not callable(value):
            raise TypeError(f"{name} must be callable, not {value!r}")
        # Rust may keep the pointer, so it is never freed; but it is made only once.
        try:
            key = value, hash(value)
        except TypeError:
            key = None, id(value)
        if key not in self.wrapped:
            self.wrapped[key] = self.ctype(value)
        return self.wrapped[key]

    def types(self) -> tuple[_Any, list[_Any], bool]:
        return self.result and self.result.ctype, [param.ctype for param in self.params], self.stdcall

    def caller(self, address: int) -> _Callable[..., _Any]:
        """Return the function at address."""
        if self.withheld:
            raise NotImplementedError(self.withheld)
        if address not in self.callers:
            restype, argtypes, stdcall = self.types()
            if self.route:
                function = self.route.caller(address, restype, argtypes, stdcall)
            else:
                function = _prototype(self.instance_type(restype), argtypes, stdcall)(address)
            self.callers[address] = _converting(function, self.result, self.params)
        return self.callers[address]

    def instance_type(self, ctype: _Any) -> _Any:
        if ctype not in _instance_types:
            _instance_types[ctype] = _unconverted(ctype)
        return _instance_types[ctype]

    def thunk(self, function: _Callable[..., _Any]) -> _Any:
        """Return machine code that calls function."""
        if self.withheld or (self.route and self.route.returns.startswith("{")):
            reason = self.withheld or "ctypes cannot return its result from a callback on this platform"
            raise NotImplementedError(f"a Python function cannot be a {self.ctype.__name__}: {reason}")
        result, params = self.result, self.params
        restype, argtypes, stdcall = self.types()
        last_result = None

        def guarded(*arguments: _Any) -> _Any:
            nonlocal last_result
            try:
                value = function(*[codec.read(argument) for codec, argument in zip(params, arguments)])
                # What a returned pointer points to has to outlive the callback.
                last_result = returned = result and result.pack(value, "the callback's result")
            except BaseException as error:  # noqa: BLE001 - nothing may unwind into Rust
                _defer(error)
                return result and result.ctype.__new__(result.ctype)
            return returned

        def scalar(*arguments: _Any) -> _Any:
            returned = guarded(*arguments)
            return restype and restype.from_buffer_copy(_bytes_of(returned)).value

        call: _Callable[..., _Any] = scalar
        if self.route:
            call = self.route.callee(guarded, restype, argtypes)
            restype, argtypes = self.route.plain_types()
        elif restype and issubclass(restype, (ctypes._Pointer, ctypes.c_void_p, ctypes.c_char_p)):
            restype = ctypes.c_void_p
        return _prototype(restype, map(self.instance_type, argtypes), stdcall)(call)


_instance_types: dict[_Any, _Any] = {}


class _FunctionPointer(ctypes.c_void_p):
    """A pointer to a function, which may be Rust's or Python's.

    One that is made from a Python function stays valid, whatever becomes of this
    object, until release is called or its with block ends.
    """

    _signature_: _ClassVar[_Signature]

    def __init__(self, function: _Any = None) -> None:
        if callable(function):
            thunk = self._signature_.thunk(function)
            function = ctypes.c_void_p.from_buffer(thunk).value
            _thunks[function] = thunk
        self.value = function

    def __call__(self, *args: _Any, **kwargs: _Any) -> _Any:
        if not self.value:
            raise ValueError(f"this {self.__class__.__name__} is null")
        result = self._signature_.caller(self.value)(*args, **kwargs)
        if _raised:
            _reraise()
        return result

    def release(self) -> None:
        """Let go of the Python function. Rust must not call it again."""
        _thunks.pop(self.value, None)
        self._signature_.callers.pop(self.value or 0, None)
        self.value = None

    def __enter__(self: _T) -> _T:  # noqa: PYI019 - Self needs Python 3.11
        return self

    def __exit__(self, *exception: object) -> None:
        self.release()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _FunctionPointer) and self.value == other.value


class _NonNull(_Codec):
    """A function pointer outside an Option."""

    def __init__(self, cls: _Any) -> None:
        self.ctype = cls

    def pack(self, value: _Any, name: str) -> _Any:
        pointer = self.ctype._signature_.pack(value, name)
        if not pointer:
            raise ValueError(f"{name} must not be null")
        return pointer

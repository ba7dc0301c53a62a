"""Calls that ctypes would get wrong if it were told the real signature."""

from __future__ import annotations

import ctypes

from .conversions import _allocate, _codec
from .library import _Function, _prototype
from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable as _Callable
    from collections.abc import Sequence as _Sequence
    from typing import Any as _Any


def _stand_in(form: str) -> _Any:
    """Return the ctypes type of "f64", "{u64 f32*2}", "&" for an address, or "" for nothing."""
    if not form.startswith("{"):
        scalars = {"": None, "&": ctypes.c_void_p, "f32": ctypes.c_float, "f64": ctypes.c_double}
        prefix = "c_uint" if form.startswith("u") else "c_int"
        return scalars[form] if form in scalars else getattr(ctypes, prefix + form[1:])
    fields = []
    for run in form.strip("{}").split():
        scalar, _, times = run.partition("*")
        ctype, count = _stand_in(scalar), int(times or 1)
        # ctypes misjudges arrays, but no platform looks inside a struct this big.
        fields += [ctype * count] if ctypes.sizeof(ctype) * count > 64 else [ctype] * count
    return type("stand_in", (ctypes.Structure,), {"_fields_": [(f"_{i}", t) for i, t in enumerate(fields)]})


class _Route:
    """A signature of plain types that uses the registers and stack of the real one.

    The real arguments are copied to their offsets in a scratch frame, and the plain
    ones, each an offset and a form, are read from it. The result lies at offset 0.
    """

    def __init__(
        self, *, size: int, align: int, offsets: _Sequence[int], passes: _Sequence[tuple[int, str]], returns: str
    ) -> None:
        self.size, self.align = size, align
        self.offsets, self.passes, self.returns = offsets, passes, returns

    def plain_types(self) -> tuple[_Any, list[_Any]]:
        return _stand_in(self.returns), [_stand_in(form) for _, form in self.passes]

    def caller(self, address: int, result: _Any, params: _Sequence[_Any], stdcall: bool) -> _Callable[..., _Any]:
        """Return the function at address, which takes ctypes instances and returns one."""
        restype, argtypes = self.plain_types()
        function = _prototype(_unconverted(restype), argtypes, stdcall)(address)
        slots = [(offset, form != "&" and ctype) for (offset, form), ctype in zip(self.passes, argtypes)]
        spans = [slice(offset, offset + ctypes.sizeof(ctype)) for offset, ctype in zip(self.offsets, params)]
        frame_type = ctypes.c_char * self.size

        def call(*arguments: _Any) -> _Any:
            frame = _allocate(frame_type, self.align)
            memory = memoryview(frame).cast("B")
            for span, argument in zip(spans, arguments):
                memory[span] = _bytes_of(argument)[: span.stop - span.start]
            start = ctypes.addressof(frame)
            returned = function(*[ctype.from_buffer(frame, at) if ctype else start + at for at, ctype in slots])
            return result and _copy(result, start if self.returns == "&" else ctypes.addressof(returned))

        return call

    def callee(self, function: _Callable[..., _Any], result: _Any, params: _Sequence[_Any]) -> _Callable[..., _Any]:
        """Return a function of the plain types that calls one of ctypes instances."""
        restype, _ = self.plain_types()
        frame_type = ctypes.c_char * self.size

        def call(*arguments: _Any) -> _Any:
            frame = frame_type()
            places = {offset: ctypes.addressof(frame) + offset for offset in self.offsets}
            for (offset, form), argument in zip(self.passes, arguments):
                if form == "&":
                    places[offset] = argument.value
                else:
                    ctypes.memmove(ctypes.byref(frame, offset), ctypes.byref(argument), ctypes.sizeof(argument))
            returned = function(*[_copy(ctype, places[offset]) for offset, ctype in zip(self.offsets, params)])
            if restype is None:
                return None
            image = _bytes_of(returned)[: ctypes.sizeof(result)]
            if self.returns == "&":
                ctypes.memmove(arguments[0], image, len(image))
                return arguments[0].value
            return restype.from_buffer_copy(image.ljust(8, b"\0")).value

        return call


def _unconverted(ctype: _Any) -> _Any:
    """Return a type that travels as ctype does, but that ctypes leaves as an instance."""
    if ctype is None or ctypes._SimpleCData not in ctype.__bases__:
        return ctype
    return type(ctype.__name__, (ctype,), {})


def _bytes_of(instance: _Any) -> bytes:
    return memoryview(instance).tobytes()


def _copy(ctype: _Any, address: int) -> _Any:
    instance = ctype.__new__(ctype)
    ctypes.memmove(ctypes.byref(instance), address, ctypes.sizeof(ctype))
    return instance


def _converting(function: _Callable[..., _Any], result: _Any, params: _Sequence[_Any]) -> _Callable[..., _Any]:
    """Make a function of ctypes instances take and return Python values, by their codecs."""
    names = [f"argument {number}" for number in range(1, len(params) + 1)]

    def call(*values: _Any) -> _Any:
        if len(values) != len(params):
            raise TypeError(f"the function takes {len(params)} arguments, not {len(values)}")
        returned = function(*[codec.pack(value, name) for codec, value, name in zip(params, values, names)])
        return result and result.read(returned)

    return call


class _RoutedFunction(_Function):
    def __init__(self, *signature: _Any, route: _Route, **options: _Any) -> None:
        super().__init__(*signature, **options)
        self.route = route

    def bind(self, address: int) -> _Any:
        result = self.restype and _codec(self.restype)
        params = [_codec(kind) for kind in self.argtypes]
        function = self.route.caller(address, result and result.ctype, [p.ctype for p in params], self.stdcall)
        return _converting(function, result, params)

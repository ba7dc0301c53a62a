"""Slices, Vec and the other collections."""

from __future__ import annotations

import array as _arrays
import ctypes

from .conversions import _allocate
from .failures import _read_bytes
from .pointers import _address, _holds, _Pointer
from .settings import TYPE_CHECKING
from .wires import _SpanWire, _TupleWire, _Wire, _WriteBack

if TYPE_CHECKING:
    from collections.abc import Iterator as _Iterator
    from typing import Any as _Any


class _ListWire(_SpanWire):
    """A list whose elements are converted one by one."""

    def __init__(self, element: _Wire, *, mutable: bool = False, free: _Any = None) -> None:
        super().__init__(free=free)
        self.element, self.mutable = element, mutable

    def contents(self, address: int | None, length: int) -> _Any:
        return [self.element.load((address or 0) + index * self.element.size) for index in range(length)]

    def elements(self, value: _Any, name: str) -> list[_Any]:
        if self.mutable and not isinstance(value, list):
            raise TypeError(f"{name} must be a list or a writable buffer of its elements, since Rust may change it")
        if isinstance(self.element, _TupleWire) and hasattr(value, "items"):
            value = value.items()
        if isinstance(value, str) or not hasattr(value, "__iter__") and not hasattr(value, "__getitem__"):
            raise TypeError(f"{name} must be a sequence, not {value!r}")
        return list(value)

    def arguments(self, value: _Any, name: str, keep: list[_Any]) -> tuple[_Any, ...]:
        elements, size = self.elements(value, name), self.element.size
        # ctypes makes a class for each length of array, so few lengths are used.
        memory = _allocate(ctypes.c_char * (1 << (len(elements) * size).bit_length()), self.element.align)
        address = ctypes.addressof(memory)
        keep.append(memory)
        self.fill(address, elements, name, keep)

        def update() -> None:
            for index, element in enumerate(elements):
                if isinstance(element, ctypes.Structure):
                    ctypes.memmove(ctypes.byref(element), address + index * size, size)
                else:
                    value[index] = self.element.load(address + index * size)

        if self.mutable:
            keep.append(_WriteBack(update))
        return address, len(elements)

    def fill(self, address: int, elements: _Any, name: str, keep: list[_Any]) -> None:
        for index, element in enumerate(elements):
            self.element.store(address + index * self.element.size, element, name, keep)

    def receive(self, arguments: _Iterator[_Any], keep: list[_Any]) -> _Any:
        address, length = next(arguments), next(arguments)
        value = self.contents(address, length)
        if not self.mutable:
            return value
        value = bytearray(value) if isinstance(value, bytes) else value

        def update() -> None:
            elements = list(value)
            if len(elements) != length:
                raise ValueError(f"the callback changed the length of a slice from {length} to {len(elements)}")
            self.fill(address, elements, "an element", [])

        keep.append(_WriteBack(update))
        return value


class _NumbersWire(_ListWire):
    """A list of integers or floats. Rust works on a buffer of them in place."""

    def __init__(self, element: _Any, *, mutable: bool = False, free: _Any = None) -> None:
        super().__init__(element, mutable=mutable, free=free)
        self.ctype = element.codec.ctype
        self.pointer = _Pointer(self.ctype, const=not mutable)

    def contents(self, address: int | None, length: int) -> _Any:
        data = _read_bytes(address, length * self.element.size)
        return data if self.ctype is ctypes.c_uint8 else _arrays.array(self.ctype._type_, data).tolist()

    def arguments(self, value: _Any, name: str, keep: list[_Any]) -> tuple[_Any, ...]:
        try:
            view = memoryview(value)
        except TypeError:
            return super().arguments(value, name, keep)
        if not (view.ndim and view.c_contiguous and _holds(view, value, self.ctype)):
            return super().arguments(value, name, keep)
        pointer = self.pointer.point_into(value, name)
        keep.append(pointer)
        return _address(pointer), view.nbytes // self.element.size

    def fill(self, address: int, elements: _Any, name: str, keep: list[_Any]) -> None:
        try:
            numbers = _arrays.array(self.ctype._type_, elements)
        except (OverflowError, TypeError):
            super().fill(address, elements, name, keep)  # which says what is wrong
        else:
            ctypes.memmove(address, numbers.buffer_info()[0], len(numbers) * numbers.itemsize)

"""#[deprecated]."""

from __future__ import annotations

import functools as _functools
import warnings as _warnings

from .settings import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any as _Any


if TYPE_CHECKING:
    from typing_extensions import deprecated as _deprecated
else:

    def _deprecated(message: str) -> _Any:
        def decorate(item: _Any) -> _Any:
            is_class = isinstance(item, type)
            function = item.__init__ if is_class else item

            @_functools.wraps(function)
            def warn_and_call(*args: _Any, **kwargs: _Any) -> _Any:
                # ctypes makes each result by calling its class with no arguments.
                if not is_class or args[1:] or kwargs:
                    _warnings.warn(message, DeprecationWarning, stacklevel=2)
                return function(*args, **kwargs)

            if is_class:
                item.__init__ = warn_and_call
            decorated = item if is_class else warn_and_call
            decorated.__deprecated__ = message
            return decorated

        return decorate

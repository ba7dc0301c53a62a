"""Stand-ins for what the backend writes for each module."""

from typing import Any

TYPE_CHECKING = False

_CRATE = "crate"
_RUNFILE = "workspace/package/libcrate.so"

_close_handle: Any = None
_free_failure: Any = None
_throw: Any = None

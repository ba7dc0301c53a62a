"""Stand-ins for what the backend writes for each module."""

TYPE_CHECKING = False

_CRATE = "crate"
_RUNFILE = "workspace/package/libcrate.so"

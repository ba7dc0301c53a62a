"""Declares nothing: the rules of this prelude need no such toolchain."""

system_python_bootstrap_toolchain = lambda **_: None

system_python_toolchain = lambda **_: None

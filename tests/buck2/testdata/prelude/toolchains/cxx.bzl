"""Declares nothing: the rules of this prelude need no such toolchain."""

system_cxx_toolchain = lambda **_: None

"""Declares nothing: the rules of this prelude need no such toolchain."""

system_genrule_toolchain = lambda **_: None

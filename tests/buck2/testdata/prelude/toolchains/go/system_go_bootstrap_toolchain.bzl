"""Declares nothing: the rules of this prelude need no such toolchain."""

system_go_bootstrap_toolchain = lambda **_: None

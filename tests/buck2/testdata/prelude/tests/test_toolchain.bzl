"""Declares nothing: the rules of this prelude need no such toolchain."""

noop_test_toolchain = lambda **_: None

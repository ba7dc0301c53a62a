"""Declares nothing: the rules of this prelude need no such toolchain."""

remote_test_execution_toolchain = lambda **_: None

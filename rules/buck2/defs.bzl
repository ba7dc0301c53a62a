"""The Buck2 rules.

They take the attributes of the Bazel rules and make targets of the same names.
"""

load(
    "//rules/buck2/private:macros.bzl",
    _cc_from_rust = "cc_from_rust",
    _cs_from_rust = "cs_from_rust",
    _py_ctypes_from_rust = "py_ctypes_from_rust",
    _rust_ffi_bindings = "rust_ffi_bindings",
)
load("//rules/buck2/private:providers.bzl", _RustFfiInfo = "RustFfiInfo")
load("//rules/buck2/private:toolchain.bzl", _rust_ffi_toolchain = "rust_ffi_toolchain")

rust_ffi_bindings = _rust_ffi_bindings
cc_from_rust = _cc_from_rust
py_ctypes_from_rust = _py_ctypes_from_rust
cs_from_rust = _cs_from_rust
rust_ffi_toolchain = _rust_ffi_toolchain
RustFfiInfo = _RustFfiInfo

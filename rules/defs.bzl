"""Rules that generate C, C++, Python and C# bindings for Rust crates.

```starlark
load("@rules_rust_ffi//rules:defs.bzl", "rust_ffi_bindings")

rust_ffi_bindings(
    name = "geometry_ffi",
    crate = ":geometry",
)
```
"""

load("//rules/private:checked_in.bzl", _rust_ffi_abi_test = "rust_ffi_abi_test", _rust_ffi_copy_test = "rust_ffi_copy_test")
load(
    "//rules/private:macros.bzl",
    _cc_from_rust = "cc_from_rust",
    _cs_from_rust = "cs_from_rust",
    _py_ctypes_from_rust = "py_ctypes_from_rust",
    _rust_ffi_bindings = "rust_ffi_bindings",
)
load("//rules/private:providers.bzl", _RustFfiInfo = "RustFfiInfo")

rust_ffi_bindings = _rust_ffi_bindings
cc_from_rust = _cc_from_rust
py_ctypes_from_rust = _py_ctypes_from_rust
cs_from_rust = _cs_from_rust
rust_ffi_abi_test = _rust_ffi_abi_test
rust_ffi_copy_test = _rust_ffi_copy_test
RustFfiInfo = _RustFfiInfo

"""Misuse fails at analysis, with a sentence that names the attribute."""

load("@bazel_skylib//lib:unittest.bzl", "analysistest", "asserts")
load("//rules:defs.bzl", "cc_from_rust", "cs_from_rust", "py_ctypes_from_rust", "rust_ffi_bindings", "rust_ffi_copy_test")

_LIBRARY = "//tests/rules/linking:counter_library"
_SHARED = "//tests/rules/linking:counter_shared"
_STATIC = "//tests/rules/linking:counter_static"
_SRCS = ["//tests/rules/linking:counter.rs"]
_WASM = "wasm32-unknown-unknown"

_CASES = [
    ("neither", rust_ffi_bindings, {}, "Set `crate` to a rust_library, or `srcs`"),
    ("both", rust_ffi_bindings, {"crate": _LIBRARY, "srcs": _SRCS}, "Set `crate` or `srcs`, not both"),
    ("not_rust", rust_ffi_bindings, {"crate": "//tests/rules/linking:add"}, "`crate` must be a rust_library"),
    ("proc_macro", rust_ffi_bindings, {"crate": "//tests/rules/crate_graph:derives"}, "`crate` must be a rust_library"),
    ("static_all", rust_ffi_bindings, {"crate": _STATIC}, '+rust_library(name = "counter_static"'),
    ("static_python", py_ctypes_from_rust, {"crate": _STATIC}, "`crate` is a rust_static_library"),
    ("static_csharp", cs_from_rust, {"crate": _STATIC}, "`crate` is a rust_static_library"),
    ("expose_shared", cc_from_rust, {"crate": _SHARED, "expose": ["*"]}, "`expose` builds a crate that depends on `crate`"),
    ("edition_twice", rust_ffi_bindings, {"crate": _LIBRARY, "edition": "2021"}, "`edition` goes with `srcs`"),
    ("features_twice", rust_ffi_bindings, {"crate": _LIBRARY, "crate_features": ["a"]}, "`crate_features` goes with `srcs`"),
    ("edition", rust_ffi_bindings, {"edition": "2020", "srcs": _SRCS}, "`edition` is \"2020\""),
    ("crate_name", rust_ffi_bindings, {"crate_name": "../x", "srcs": _SRCS}, "Set `crate_name` to a Rust identifier"),
    ("unclear_root", rust_ffi_bindings, {"srcs": ["a.rs", "b.rs"]}, "Set `crate_root`"),
    ("no_rust_file", rust_ffi_bindings, {"srcs": ["a.txt"]}, "`srcs` holds no .rs file"),
    ("triple", rust_ffi_bindings, {"srcs": _SRCS, "target": "pdp11"}, "`target` names the unknown triple \"pdp11\""),
    ("triples", rust_ffi_bindings, {"srcs": _SRCS, "targets": [_WASM, "pdp11"]}, "`targets` names the unknown triple"),
    ("target_twice", rust_ffi_bindings, {"srcs": _SRCS, "target": _WASM, "targets": [_WASM]}, "Set `target` or `targets`, not both"),
    ("visibility", rust_ffi_bindings, {"cs_visibility": "private", "srcs": _SRCS}, "`cs_visibility` is \"private\""),
    ("library_path", rust_ffi_bindings, {"cs_library": "../x", "srcs": _SRCS}, "`cs_library` is \"../x\""),
    ("preamble", rust_ffi_bindings, {"preamble": {"java": "x"}, "srcs": _SRCS}, "`preamble` names the language \"java\""),
    ("mapping", rust_ffi_bindings, {"map_types": {"crate::A": ["a_t"]}, "srcs": _SRCS}, "`map_types` holds \"a_t\""),
    ("line_break", rust_ffi_bindings, {"srcs": _SRCS, "type_prefix": "a\n--out=b"}, "`type_prefix` holds a line break"),
]

def _fails_impl(ctx):
    env = analysistest.begin(ctx)
    asserts.expect_failure(env, ctx.attr.message)
    return analysistest.end(env)

_fails_test = analysistest.make(_fails_impl, expect_failure = True, attrs = {"message": attr.string()})

def failure_tests(name):
    """Declares the tests.

    Args:
      name: the start of their names.
    """
    for case, macro, attributes, message in _CASES:
        macro(name = case, tags = ["manual"], **attributes)
        _fails_test(name = "{}_{}_test".format(name, case), size = "small", target_under_test = case, message = message)

    rust_ffi_copy_test(name = "copy_language", bindings = "//tests/rules/linking:static_cc.files", copies = {"python": "x.py"}, tags = ["manual"])
    _fails_test(name = name + "_copy_language_test", size = "small", target_under_test = "copy_language.script", message = "`copies` names the language \"python\"")

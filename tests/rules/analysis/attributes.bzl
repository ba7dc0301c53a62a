"""The attributes that every rule has reach every target that a macro declares."""

load("@bazel_skylib//lib:unittest.bzl", "asserts", "unittest")
load("//rules:defs.bzl", "cc_from_rust", "cs_from_rust", "py_ctypes_from_rust", "rust_ffi_abi_test", "rust_ffi_bindings", "rust_ffi_copy_test")

_COMMON = {
    "tags": ["manual", "marker"],
    "target_compatible_with": ["@platforms//:incompatible"],
    "testonly": True,
    "visibility": ["//tests/rules/options:__pkg__"],
}

# A condition has a value on every platform.
_CONDITIONS = ["config_setting", "platform_is_requested"]

def _reached_impl(ctx):
    env = unittest.begin(ctx)
    asserts.true(env, ctx.attr.declared > 0, "The macro declared nothing.")
    asserts.equals(env, [], ctx.attr.missed)
    return unittest.end(env)

_reached_test = unittest.make(_reached_impl, attrs = {"declared": attr.int(), "missed": attr.string_list()})

def _missed(target):
    expected = {"tags": "marker", "testonly": "True", "visibility": "tests/rules/options"}
    if target["kind"] not in _CONDITIONS:
        expected["target_compatible_with"] = "incompatible"
    return ["{} of {}".format(key, target["name"]) for key, text in expected.items() if text not in str(target.get(key))]

def attribute_tests(name):
    """Declares the tests.

    Args:
      name: the start of their names.
    """
    crate = {"crate": "//tests/rules/linking:counter_library", "targets": ["all"]}
    for case, macro, attributes in [
        ("all", rust_ffi_bindings, crate),
        ("cc", cc_from_rust, crate),
        ("py", py_ctypes_from_rust, crate),
        ("cs", cs_from_rust, crate),
        ("abi", rust_ffi_abi_test, crate | {"baseline": "absent.json"}),
        ("copy", rust_ffi_copy_test, {"bindings": "common_all", "copies": {"c": "absent.h"}}),
    ]:
        before = dict(native.existing_rules())
        macro(name = "common_" + case, **(attributes | _COMMON))
        declared = [target for target in native.existing_rules().values() if target["name"] not in before]
        _reached_test(
            name = "{}_{}_test".format(name, case),
            size = "small",
            declared = len(declared),
            missed = [miss for target in declared for miss in _missed(target)],
        )

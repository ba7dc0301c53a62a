"""Each platform gives its own triple, by `--platforms` and by `select()`."""

load("@bazel_skylib//lib:unittest.bzl", "asserts", "unittest")
load("//rules:defs.bzl", "RustFfiInfo", "rust_ffi_bindings")
load("//rules/common:platforms.bzl", "PLATFORMS")

def _every_platform_impl(_settings, _attr):
    return {triple: {"//command_line_option:platforms": "//rules/platforms:" + triple} for triple in PLATFORMS}

_every_platform = transition(implementation = _every_platform_impl, inputs = [], outputs = ["//command_line_option:platforms"])

def _triples_impl(ctx):
    env = unittest.begin(ctx)
    asserts.equals(
        env,
        {triple: [triple] for triple in PLATFORMS},
        {triple: bindings[RustFfiInfo].triples for triple, bindings in ctx.split_attr.bindings.items()},
    )
    return unittest.end(env)

_triples_test = unittest.make(_triples_impl, attrs = {"bindings": attr.label(cfg = _every_platform)})

def _same_triple_impl(ctx):
    env = unittest.begin(ctx)
    asserts.equals(env, ctx.attr.crate[RustFfiInfo].triples, ctx.attr.bindings[RustFfiInfo].triples)
    return unittest.end(env)

_same_triple_test = unittest.make(_same_triple_impl, attrs = {"bindings": attr.label(), "crate": attr.label()})

def platform_tests(name):
    """Declares the tests.

    Args:
      name: the start of their names.
    """
    srcs = ["//tests/rules/linking:counter.rs"]
    rust_ffi_bindings(name = "by_platform", srcs = srcs, tags = ["manual"])
    rust_ffi_bindings(name = "by_select", srcs = srcs, tags = ["manual"], target = select({"//rules/platforms:is_" + triple: triple for triple in PLATFORMS}))
    for bindings in ["by_platform", "by_select"]:
        _triples_test(name = "{}_{}_test".format(name, bindings), size = "small", bindings = bindings)

    # The host has no ABI constraint, and its config_setting must match all the same.
    _same_triple_test(name = name + "_host_test", size = "small", bindings = "by_select", crate = "//tests/rules/linking:plain")

"""Works out the triple of the platform being built for."""

load("//rules/common:platforms.bzl", "PLATFORMS")
load(":providers.bzl", "PlatformTripleInfo")

RUST_TOOLCHAIN_TYPE = Label("@rules_rust//rust:toolchain_type")

def toolchain_triple(toolchain):
    """Returns a Rust toolchain's triple, or the name of its target specification."""
    return toolchain.target_triple.str if toolchain.target_triple else toolchain.target_json.basename

def _triple_of_constraints(cpu, os, abi):
    for triple, platform in PLATFORMS.items():
        if platform.bazel_cpu == cpu and platform.bazel_os == os and abi in ["", platform.abi]:
            return triple
    return ""

def _platform_triple_impl(ctx):
    toolchain = ctx.toolchains[RUST_TOOLCHAIN_TYPE]
    rust_triple = toolchain_triple(toolchain) if toolchain else None
    triple = rust_triple
    contradiction = None
    if rust_triple and ctx.attr.abi not in rust_triple.split("-")[-1]:
        contradiction = "The platform's ABI constraint is {}, but its Rust toolchain builds for {}.".format(ctx.attr.abi, rust_triple)
    if contradiction or not rust_triple:
        triple = _triple_of_constraints(ctx.attr.cpu, ctx.attr.os, ctx.attr.abi)
    return [
        PlatformTripleInfo(triple = triple, rust_triple = rust_triple, contradiction = contradiction),
        config_common.FeatureFlagInfo(value = triple),
    ]

platform_triple = rule(
    implementation = _platform_triple_impl,
    doc = "The Rust toolchain's triple, else the one that the constraints describe. A `config_setting` can match it.",
    attrs = {"abi": attr.string(), "cpu": attr.string(), "os": attr.string()},
    toolchains = [config_common.toolchain_type(RUST_TOOLCHAIN_TYPE, mandatory = False)],
)

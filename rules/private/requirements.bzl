"""Skips targets that cannot be built or run here, with the reason.

A skipped target lacks a constraint of //rules/requires, whose name Bazel prints.
"""

load("//rules/common:checks.bzl", "requested_triples")
load(":providers.bzl", "PlatformTripleInfo")

def requires(attributes, requirement, condition = None):
    """Adds a requirement to a target's attributes.

    Args:
      attributes: the keyword arguments for a rule.
      requirement: the name of a constraint value in //rules/requires.
      condition: the `config_setting` that says whether it is met, if not the shared one.

    Returns:
      A copy of `attributes` with a longer `target_compatible_with`.
    """
    constraint = select({
        condition or Label("//rules/requires:has_" + requirement): [],
        "//conditions:default": [Label("//rules/requires:" + requirement)],
    })
    return dict(attributes, target_compatible_with = (attributes.get("target_compatible_with") or []) + constraint)

def condition_setting(name, flag, **kwargs):
    """Declares the `config_setting` that matches where the rule `flag`, from this file, holds."""
    native.config_setting(name = name, flag_values = {flag: "true"}, **kwargs)

def _holds(condition):
    return [config_common.FeatureFlagInfo(value = "true" if condition else "false")]

def _platform_is_requested_impl(ctx):
    triples = requested_triples(ctx.attr.target, ctx.attr.targets)
    return _holds(not triples or ctx.attr._platform[PlatformTripleInfo].triple in triples)

_PLATFORM = attr.label(default = "//rules/platforms:triple")

platform_is_requested = rule(
    implementation = _platform_is_requested_impl,
    doc = "Whether the platform being built for is among `target` or `targets`. A macro cannot tell, since they may be a `select()`.",
    attrs = {"target": attr.string(), "targets": attr.string_list(), "_platform": _PLATFORM},
)

def _platform_can_run_impl(ctx):
    return _holds(ctx.attr._platform[PlatformTripleInfo].triple == ctx.attr._execution_platform[PlatformTripleInfo].triple)

platform_can_run = rule(
    implementation = _platform_can_run_impl,
    doc = "Whether the platform being built for is the one where tests run.",
    attrs = {"_execution_platform": attr.label(default = "//rules/platforms:triple", cfg = "exec"), "_platform": _PLATFORM},
)

def _rust_toolchain_found_impl(ctx):
    platform = ctx.attr._platform[PlatformTripleInfo]
    return _holds(platform.rust_triple and not platform.contradiction)

rust_toolchain_found = rule(implementation = _rust_toolchain_found_impl, attrs = {"_platform": _PLATFORM})

_CC = Label("@bazel_tools//tools/cpp:toolchain_type")

def _cc_toolchain_found_impl(ctx):
    return _holds(ctx.toolchains[_CC])

cc_toolchain_found = rule(
    implementation = _cc_toolchain_found_impl,
    toolchains = [config_common.toolchain_type(_CC, mandatory = False)],
)

_CSHARP = Label("//toolchain/csharp:toolchain_type")

def _mono_found_impl(ctx):
    return _holds(ctx.toolchains[_CSHARP] and ctx.toolchains[_CSHARP].usable)

mono_found = rule(
    implementation = _mono_found_impl,
    toolchains = [config_common.toolchain_type(_CSHARP, mandatory = False)],
)

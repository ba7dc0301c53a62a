"""The C and C++ library."""

load("@rules_cc//cc:cc_library.bzl", "cc_library")
load(":providers.bzl", "BoundCrateInfo", "PlatformTripleInfo", "RustFfiInfo")
load(":requirements.bzl", "requires")
load(":selection.bzl", "link_into", "require_triple")

def _headers_impl(ctx):
    # A rust_shared_library can choose a platform of its own.
    if ctx.attr.bindings[BoundCrateInfo].crate.triple:
        require_triple(ctx.attr.bindings, ctx.attr._platform[PlatformTripleInfo].triple)
    bindings = ctx.attr.bindings[RustFfiInfo].bindings
    return [DefaultInfo(files = depset([link_into(ctx, ctx.label.name, bindings[language]) for language in ["c", "cpp"]]))]

_headers = rule(
    implementation = _headers_impl,
    doc = "Puts the headers in a folder that a macro can name, since it has no triple in it.",
    attrs = {
        "bindings": attr.label(providers = [RustFfiInfo]),
        "_platform": attr.label(default = "//rules/platforms:triple"),
    },
)

def cc_bindings(name, bindings, deps, common, helper):
    """Declares the `cc_library`.

    Args:
      name: its name.
      bindings: the label of the generated files.
      deps: the Rust library, if any, and what the headers include.
      common: its further attributes.
      helper: attributes for the targets behind it.
    """
    headers = name + ".headers"
    _headers(name = headers, bindings = bindings, **helper)
    cc_library(
        name = name,
        hdrs = [headers],
        include_prefix = native.package_name() or None,
        strip_include_prefix = headers,
        deps = deps,
        **requires(common, "cc_toolchain_for_the_platform")
    )

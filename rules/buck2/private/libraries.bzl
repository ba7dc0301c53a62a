"""The rules that join generated files to the compiled Rust code."""

load("//rules/common:outputs.bzl", "shared_library_name")
load(":providers.bzl", "BoundCrateInfo", "RustFfiInfo")

_LABELS = {"labels": attrs.list(attrs.string(), default = [])}
_BINDINGS = {"bindings": attrs.dep(providers = [BoundCrateInfo, RustFfiInfo])}

def _native_bindings_impl(ctx):
    bindings = ctx.attrs.bindings
    platform = bindings[BoundCrateInfo].platform
    if platform not in bindings[RustFfiInfo].triples:
        fail("The layouts of {} are for {}, so they cannot be used with code that is compiled for {}. Remove `target`, or build for that platform.".format(
            bindings.label.raw_target(),
            ", ".join(bindings[RustFfiInfo].triples),
            platform or "another platform",
        ))
    return [bindings[DefaultInfo], bindings[RustFfiInfo], bindings[BoundCrateInfo]]

# Constraints skip most mismatches, but only analysis can see the Rust toolchain's triple.
native_bindings = rule(
    doc = "Stands for a bindings target wherever its layouts meet compiled code, and fails if they are another platform's.",
    impl = _native_bindings_impl,
    attrs = _BINDINGS | _LABELS,
)

def _shared_library_impl(ctx):
    sub_targets = ctx.attrs.library[DefaultInfo].sub_targets
    if "cdylib" not in sub_targets:
        fail("`crate` is {}, which cannot be a shared library, as Python and C# need. Remove its `preferred_linkage`, or use cc_from_rust.".format(ctx.attrs.library.label.raw_target()))
    bound = ctx.attrs.bindings[BoundCrateInfo]
    name = shared_library_name(bound.cs_library if ctx.attrs.for_csharp else bound.crates[0].name, bound.platform)
    library = sub_targets["cdylib"][DefaultInfo].default_outputs[0]
    return [DefaultInfo(default_output = ctx.actions.copy_file(name, library, has_content_based_path = False))]

shared_library = rule(
    doc = "A Rust library's cdylib, under the name that the bindings load.",
    impl = _shared_library_impl,
    attrs = _BINDINGS | _LABELS | {"for_csharp": attrs.bool(default = False), "library": attrs.dep()},
)

def _csharp_sources_impl(ctx):
    return [DefaultInfo(default_outputs = ctx.attrs.srcs, other_outputs = ctx.attrs.libraries)]

csharp_sources = rule(
    doc = "C# sources to compile, which build the libraries that they load along with them.",
    impl = _csharp_sources_impl,
    attrs = _LABELS | {"libraries": attrs.list(attrs.source()), "srcs": attrs.list(attrs.source())},
)

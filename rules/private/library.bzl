"""The Rust library that foreign code links or loads.

A plain `rust_library` lacks the allocator and the standard library that a foreign linker needs, so it is
wrapped in a static or shared library. A macro cannot see what kind `crate` is: it always declares the
wrapper, and `_library` takes the crate's own library instead where there is one.
"""

load("@rules_cc//cc/common:cc_common.bzl", "cc_common")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("@rules_rust//rust:defs.bzl", "rust_shared_library", "rust_static_library")
load("@rules_rust//rust:rust_common.bzl", "TestCrateInfo")
load(":providers.bzl", "BoundCrateInfo", "RustFfiInfo")
load(":selection.bzl", "file_for", "require_triple")

_WRAPPER = """\
#![cfg_attr(target_os = "none", no_std)]
extern crate r#{};
"""

def _wrapper_root_impl(ctx):
    bound = ctx.attr.bindings[BoundCrateInfo]
    root = ctx.actions.declare_file(ctx.label.name + ".rs")
    shim = file_for(ctx.attr.bindings, "rust", "shim", bound.crate.triple)
    if shim:
        ctx.actions.symlink(output = root, target_file = shim)
    else:
        ctx.actions.write(root, _WRAPPER.format(bound.crate.description.name) if bound.wrapped else "")
    return [DefaultInfo(files = depset([root]))]

_wrapper_root = rule(
    implementation = _wrapper_root_impl,
    attrs = {"bindings": attr.label(providers = [RustFfiInfo])},
)

def _library_impl(ctx):
    bound = ctx.attr.bindings[BoundCrateInfo]
    require_triple(ctx.attr.bindings, bound.crate.triple)
    library = ctx.attr.wrapper if bound.wrapped else ctx.attr.crate
    crate = library[TestCrateInfo].crate

    # This turns on the headers' `dllimport`.
    defines = [bound.crate.description.name.upper() + "_SHARED"] if crate.type == "cdylib" else []
    headers = CcInfo(compilation_context = cc_common.create_compilation_context(defines = depset(defines)))
    return [
        DefaultInfo(files = depset([crate.output]), runfiles = library[DefaultInfo].default_runfiles),
        cc_common.merge_cc_infos(cc_infos = [library[CcInfo], headers]),
    ]

_library = rule(
    implementation = _library_impl,
    attrs = {"bindings": attr.label(providers = [RustFfiInfo]), "crate": attr.label(), "wrapper": attr.label()},
    provides = [CcInfo],
)

def wrapper_name(name):
    """Names the crate of a target's wrappers.

    Args:
      name: the target's name.

    Returns:
      An identifier that no other target's wrappers have.
    """
    identifier = "".join([c if c.isalnum() else "_" for c in name.elems()])
    if identifier != name or name[0].isdigit():
        identifier = "_{}_{}".format(identifier, abs(hash(name)))
    return identifier + "__wrapper"

def rust_libraries(name, kinds, bindings, crate, common):
    """Declares `NAME.static` and `NAME.shared`.

    Args:
      name: the name that the user gave.
      kinds: which of `static` and `shared` to declare.
      bindings: the label of the generated files.
      crate: the `crate` attribute.
      common: attributes for every target.
    """

    # A select() cannot stand in a list.
    if type(crate) == "select":
        native.alias(name = name + ".crate", actual = crate, **{key: value for key, value in common.items() if not key.startswith("exec_")})
        crate = name + ".crate"
    _wrapper_root(name = name + ".wrapper", bindings = bindings, **common)
    for kind in kinds:
        wrapper = "{}.{}_wrapper".format(name, kind)
        (rust_static_library if kind == "static" else rust_shared_library)(
            name = wrapper,
            srcs = [name + ".wrapper"],
            crate_name = wrapper_name(name),
            edition = "2021",
            rustc_flags = ["--cap-lints=allow"],
            deps = [crate],
            **dict(common, tags = common["tags"] + ["no-clippy", "no-rustfmt"])
        )
        _library(name = "{}.{}".format(name, kind), bindings = bindings, crate = crate, wrapper = wrapper, **common)

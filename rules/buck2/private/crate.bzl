"""Reads a crate's settings from a `rust_library` or from `srcs`.

Buck2 has no aspects, so this file alone reads the prelude's Rust providers. A crate is a struct of:
  id, name, edition, features: strings, and a list of them.
  root: the root file, as an argument that brings the other sources with it.
  env, rustc_flags: a dict of `cmd_args`, and `cmd_args`.
  uses: the ID of each direct dependency, by the name that the crate calls it.
  is_proc_macro: whether it is one; then it has no dependencies.
  metadata: what rustc takes as `--extern`; None for `srcs`.
"""

load("@prelude//linking:link_info.bzl", "LinkStrategy")
load("@prelude//rust:build_params.bzl", "MetadataKind")
load("@prelude//rust:link_info.bzl", "RustLinkInfo", "RustProcMacroMarker")
load("@prelude//rust:rust_toolchain.bzl", "RustToolchainInfo")
load("@prelude//rust/rust-analyzer:provider.bzl", "RustAnalyzerInfo")
load("//rules/common:arguments.bzl", "dependency_id")
load("//rules/common:checks.bzl", "source_crate_name", "source_edition", "source_root_index")

def read_crates(ctx):
    """Reads the crate graph.

    Args:
      ctx: the context of a bindings rule.

    Returns:
      The bound crate, followed by all that it depends on.
    """
    given = ctx.attrs
    if given.crate == None:
        if not given.srcs and given.crate_root == None:
            fail("Set `crate` to a rust_library, or `srcs` to a crate's source files.")
        if given.named_deps:
            fail("`named_deps` goes with `crate`. A crate that is given as `srcs` has no dependencies.")
        return [_from_sources(ctx)]

    for attribute in ["srcs", "crate_name", "crate_root", "crate_features", "edition"]:
        if getattr(given, attribute):
            fail("`{}` cannot be set with `crate`, whose own settings are used.".format(attribute))
    if RustProcMacroMarker in given.crate or not _is_readable(given.crate):
        fail("`crate` is {}, but must be a rust_library with a fixed crate name that is not a procedural macro.".format(given.crate.label.raw_target()))
    aliases = {str(label.raw_target()): alias for alias, label in given.named_deps.items()}
    return _from_library(given.crate, aliases, given.rust_toolchain[RustToolchainInfo])

def _from_sources(ctx):
    name = source_crate_name(ctx.attrs.crate_name, ctx.attrs.public_name)
    root = ctx.attrs.crate_root
    if root == None:
        candidates = [source for source in ctx.attrs.srcs if source.short_path.endswith(".rs")]
        root = candidates[source_root_index([source.short_path for source in candidates], name)]

    # In one folder, generated files are where `mod` looks for them.
    sources = ctx.actions.symlinked_dir("__srcs", {source.short_path: source for source in ctx.attrs.srcs + [root]}, has_content_based_path = False)
    return struct(
        id = name,
        name = name,
        edition = source_edition(ctx.attrs.edition),
        features = ctx.attrs.crate_features,
        root = cmd_args(sources, "/", root.short_path, delimiter = ""),
        env = {},
        rustc_flags = cmd_args("-Copt-level=3"),
        uses = {},
        is_proc_macro = False,
        metadata = None,
    )

def _from_library(library, aliases, toolchain):
    # The root lists every procedural macro below it, in the configuration that rustc loads.
    macros = {_id(macro): macro for macro in library[RustAnalyzerInfo].available_proc_macros}
    crates = [_describe(macro, toolchain, {}, True) for macro in macros.values() if _is_readable(macro)]

    # A work list, because chains of crates can be longer than Starlark's call stack.
    pending = [library]
    seen = {_id(library): None} | macros
    for index in range(len(library[RustAnalyzerInfo].transitive_target_set)):
        if index == len(pending):
            break
        direct = _direct_dependencies(pending[index])
        crates.insert(index, _describe(pending[index], toolchain, _names(direct, aliases), False))
        for dependency in direct:
            if _id(dependency) not in seen:
                seen[_id(dependency)] = None
                pending.append(dependency)
    return crates

def _is_readable(target):
    return RustAnalyzerInfo in target and RustLinkInfo in target and target[RustAnalyzerInfo].crate.dynamic == None

def _id(library):
    # An output's owner is the library itself, whichever alias led here.
    return dependency_id(_metadata(library).owner.raw_target())

def _metadata(library):
    return library[RustLinkInfo].strategies[LinkStrategy("static_pic")].outputs[MetadataKind("fast")]

def _direct_dependencies(library):
    info = library[RustAnalyzerInfo]

    # `rust_deps` also lists the indirect procedural macros. Only a direct one has the marker.
    macros = {_id(macro): None for macro in info.available_proc_macros}
    return [
        dependency
        for dependency in info.rust_deps
        if _is_readable(dependency) and (RustProcMacroMarker in dependency or _id(dependency) not in macros)
    ]

def _names(dependencies, aliases):
    """Maps names to IDs. A name that two crates have is left out, so that its use is an error and not a guess."""
    candidates = {}
    renamed = {}
    for dependency in dependencies:
        alias = aliases.get(str(dependency.label.raw_target()))
        if alias:
            renamed[alias.replace("-", "_")] = _id(dependency)
        candidates.setdefault(dependency[RustAnalyzerInfo].crate.simple, {})[_id(dependency)] = None

    names = {}
    for name, ids in candidates.items():
        ids = [id for id in ids if len(ids) == 1 or id not in renamed.values()]
        if len(ids) == 1:
            names[name] = ids[0]
    return names | renamed

def _describe(library, toolchain, uses, is_proc_macro):
    info = library[RustAnalyzerInfo]
    sources = library.sub_target("sources")[DefaultInfo].default_outputs[0]
    return struct(
        id = _id(library),
        name = info.crate.simple,
        edition = info.edition,
        features = info.features,
        root = cmd_args(sources, "/", info.crate_root, delimiter = ""),
        env = {name: cmd_args(value) for name, value in toolchain.rustc_env.items()} | info.env,
        # rustc's default level turns on `debug_assertions`, which rustffi assumes only when told.
        rustc_flags = cmd_args("-Copt-level=0", "-Cpanic=abort" if toolchain.panic_runtime.value == "abort" else [], info.rustc_flags),
        uses = uses,
        is_proc_macro = is_proc_macro,
        metadata = _metadata(library),
    )

def holds_path(value):
    """Returns whether the value of an environment variable is a path, by the prelude's own test."""
    return len(value.inputs) > 0

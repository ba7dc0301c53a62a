"""rust_library, with the providers and sub-targets that the real one has."""

load("//rust:link_info.bzl", "RustLinkInfo", "RustProcMacroMarker")
load("//rust:rust_toolchain.bzl", "RustToolchainInfo")
load("//rust/rust-analyzer:provider.bzl", "RustAnalyzerInfo")
load(":cxx.bzl", "CxxInfo")
load(":general.bzl", "LABELS", "named")

_LibraryInfo = provider(doc = "A library's file, and those of all libraries below it.", fields = ["below", "file"])

def _compile(ctx, info, sources, below, crate_type, file_name):
    out = ctx.actions.declare_output(crate_type, file_name.format(info.crate.simple))
    externs = [(dep[RustLinkInfo].crate.simple, dep) for dep in ctx.attrs.deps] + ctx.attrs.named_deps.items()
    ctx.actions.run(
        [
            ["sh", "-c", 'OUT_DIR=$PWD/$OUT_DIR exec rustc "$@"', "sh"],
            cmd_args(sources, "/", info.crate_root, delimiter = ""),
            ["--crate-name", info.crate.simple, "--crate-type", crate_type, "--edition", info.edition, "-o", out.as_output()],
            ["-Cmetadata=" + ctx.label.name, "--extern=proc_macro", info.rustc_flags],
            cmd_args(info.features, format = "--cfg=feature=\"{}\""),
            [cmd_args("--extern=", name, "=", dep[_LibraryInfo].file, delimiter = "") for name, dep in externs],
            cmd_args(below, format = "-Ldependency={}", parent = 1),
        ],
        env = info.env,
        category = "rustc",
        identifier = crate_type,
    )
    return out

def _rust_library_impl(ctx):
    name = ctx.attrs.crate or ctx.label.name.replace("-", "_")
    files = named(ctx.attrs.srcs) | {path: file for file, path in ctx.attrs.mapped_srcs.items()}
    sources = ctx.actions.symlinked_dir("__srcs", files)
    deps = ctx.attrs.deps + ctx.attrs.named_deps.values()
    macros = [dep.sub_target("plugin") for dep in deps if RustProcMacroMarker in dep]
    macros += [macro for dep in deps for macro in dep[RustAnalyzerInfo].available_proc_macros]
    info = RustAnalyzerInfo(
        available_proc_macros = macros,
        crate = struct(simple = name, dynamic = None),
        crate_root = ctx.attrs.crate_root or [path for path in files if path.split("/")[-1] in ["lib.rs", name + ".rs"]][0],
        edition = ctx.attrs.edition or ctx.attrs._toolchain[RustToolchainInfo].default_edition,
        env = {key: cmd_args(value) for key, value in ctx.attrs.env.items()},
        features = ctx.attrs.features,
        rust_deps = deps + macros,
        rustc_flags = cmd_args(ctx.attrs.rustc_flags),
        transitive_target_set = {ctx.label.raw_target(): None} | {key: None for dep in deps for key in dep[RustAnalyzerInfo].transitive_target_set},
    )

    below = [file for dep in deps for file in [dep[_LibraryInfo].file] + dep[_LibraryInfo].below]
    library = _compile(ctx, info, sources, below, *(("proc-macro", "lib{}.so") if ctx.attrs.proc_macro else ("rlib", "lib{}.rlib")))
    sub_targets = {"sources": [DefaultInfo(default_output = sources)]}
    providers = [info, _LibraryInfo(below = below, file = library), RustLinkInfo(crate = info.crate, strategies = {"static_pic": struct(outputs = {"fast": library})})]
    if ctx.attrs.proc_macro:
        # The real macro is two targets: a plugin, and an alias of it that has the marker.
        plugin = [DefaultInfo(sub_targets = sub_targets)] + providers
        return [DefaultInfo(sub_targets = sub_targets | {"plugin": plugin}), RustProcMacroMarker()] + providers

    if ctx.attrs.preferred_linkage != "static":
        sub_targets["cdylib"] = [DefaultInfo(default_output = _compile(ctx, info, sources, below, "cdylib", "lib{}-hash.so"))]
    archive = _compile(ctx, info, sources, below, "staticlib", "lib{}.a")
    return [DefaultInfo(default_output = library, sub_targets = sub_targets), CxxInfo(archives = [archive], headers = {})] + providers

rust_library = rule(
    impl = _rust_library_impl,
    attrs = LABELS | {
        "crate": attrs.option(attrs.string(), default = None),
        "crate_root": attrs.option(attrs.string(), default = None),
        "deps": attrs.list(attrs.dep(), default = []),
        "edition": attrs.option(attrs.string(), default = None),
        "env": attrs.dict(attrs.string(), attrs.arg(), default = {}),
        "features": attrs.list(attrs.string(), default = []),
        "mapped_srcs": attrs.dict(attrs.source(), attrs.string(), default = {}),
        "named_deps": attrs.dict(attrs.string(), attrs.dep(), default = {}),
        "preferred_linkage": attrs.string(default = "any"),
        "proc_macro": attrs.bool(default = False),
        "rustc_flags": attrs.list(attrs.arg(), default = []),
        "srcs": attrs.list(attrs.source(), default = []),
        "_toolchain": attrs.toolchain_dep(default = "toolchains//:rust"),
    },
)

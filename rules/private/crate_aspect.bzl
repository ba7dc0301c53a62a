"""Reads a rules_rust crate and its dependencies, so that the user says nothing twice."""

load("@rules_rust//rust:defs.bzl", "rust_common")
load("@rules_rust//rust:rust_common.bzl", "CrateInfo", "DepInfo", "TestCrateInfo")
load("//rules/common:arguments.bzl", "dependency_id")
load(":description.bzl", "describe_crate")
load(":platform_triple.bzl", "RUST_TOOLCHAIN_TYPE", "toolchain_triple")
load(":providers.bzl", "CrateSourcesInfo")
load(":rustc_settings.bzl", "SETTING_ATTRIBUTES", "SettingValueInfo", "rustc_env", "rustc_flags")

def _crate_aspect_impl(target, ctx):
    if hasattr(ctx.rule.attr, "build_setting_default"):
        return [SettingValueInfo(values = ctx.build_setting_value)]

    # Static and shared libraries keep their CrateInfo inside TestCrateInfo.
    if CrateInfo in target:
        return [_crate_sources(target, ctx, target[CrateInfo])]
    if TestCrateInfo in target:
        return [_crate_sources(target, ctx, target[TestCrateInfo].crate)]
    if rust_common.crate_group_info in target:
        return [_group_sources(_dependencies(ctx))]
    return []

def _dependencies(ctx):
    deps = [dep[CrateSourcesInfo] for dep in getattr(ctx.rule.attr, "deps", []) if CrateSourcesInfo in dep]
    return [dep for dep in deps if dep.type in [None, "dylib", "lib", "rlib"]]

def _group_sources(members):
    return CrateSourcesInfo(
        description = None,
        direct_ids = [id for member in members for id in member.direct_ids],
        inputs = depset(transitive = [member.inputs for member in members]),
        mappable = all([member.mappable for member in members]),
        transitive = depset(transitive = [member.transitive for member in members]),
        type = None,
    )

def _crate_sources(target, ctx, crate):
    toolchain = ctx.toolchains[RUST_TOOLCHAIN_TYPE]
    deps = _group_sources(_dependencies(ctx))
    direct = target[DepInfo].direct_crates.to_list()
    macros = [_describe_macro(dep.dep) for dep in direct if dep.dep.type == "proc-macro"]

    # A crate that the aspect did not reach is left out, so a name that leads into it is an error.
    known = {id: None for id in deps.direct_ids + [macro.id for macro in macros]}
    uses = [(dep.name, dependency_id(dep.dep.owner)) for dep in direct]

    flags, flag_files = rustc_flags(ctx, toolchain, crate)
    script = _build_script(crate)
    description = describe_crate(
        id = dependency_id(crate.owner),
        name = crate.name,
        edition = crate.edition,
        root = crate.root,
        root_path = getattr(crate, "root_path", None) or "",
        features = getattr(ctx.rule.attr, "crate_features", []),
        uses = [use for use in uses if use[1] in known],
        flags = flags,
        flag_files = flag_files + _present(script.flags),
        env = rustc_env(ctx, crate),
        env_files = crate.rustc_env_files + _present(script.rustc_env),
        out_dir = script.out_dir,
    )
    own_inputs = depset(
        list(description.flag_files + description.env_files) + _present(script.out_dir),
        transitive = [crate.srcs, crate.compile_data, crate.data] + _present(script.compile_data),
    )
    dependencies = depset(macros, transitive = [deps.transitive])
    return CrateSourcesInfo(
        dependencies = dependencies,
        description = description,
        direct_ids = [description.id],
        inputs = depset([macro.root for macro in macros], transitive = [own_inputs, deps.inputs]),
        library = crate.output,
        mappable = deps.mappable and _mappable(description),
        own_inputs = own_inputs,
        rust_deps = target[DepInfo],
        transitive = depset([description], transitive = [dependencies]),
        triple = toolchain_triple(toolchain),
        type = crate.type,
    )

def _describe_macro(crate):
    return describe_crate(id = dependency_id(crate.owner), name = crate.name, edition = crate.edition, root = crate.root, proc_macro = True)

def _build_script(crate):
    for dep in crate.deps.to_list():
        if dep.build_info:
            return dep.build_info
    return struct(compile_data = None, flags = None, out_dir = None, rustc_env = None)

def _present(value):
    return [value] if value else []

def _mappable(description):
    strings = list(description.flags) + [value for _, value in description.env]
    return not description.env_files and not [text for text in strings if "bazel-out/" in text]

crate_aspect = aspect(
    implementation = _crate_aspect_impl,
    attr_aspects = ["deps"] + SETTING_ATTRIBUTES,
    toolchains = [config_common.toolchain_type(RUST_TOOLCHAIN_TYPE, mandatory = False)],
)

"""The rule that generates the bindings."""

load("@prelude//rust:rust_toolchain.bzl", "RustToolchainInfo")
load("//rules/common:attributes.bzl", "OPTION_ATTRIBUTES", "PLATFORM_ATTRIBUTES", "SOURCE_ATTRIBUTES")
load("//rules/common:checks.bzl", "check_options", "requested_triples")
load("//rules/common:platforms.bzl", "PLATFORMS")
load(":crate.bzl", "read_crates")
load(":generate.bzl", "describe", "generate", "record_baseline")
load(":platform.bzl", "platform_abi", "platform_triple")
load(":providers.bzl", "BoundCrateInfo", "RustFfiInfo")
load(":toolchain.bzl", "TOOLCHAIN")

def _bindings_impl(ctx):
    check_options(ctx.attrs)
    crates = read_crates(ctx)
    platform = _platform(ctx)
    triples = requested_triples(ctx.attrs.target, ctx.attrs.targets)
    if not triples and platform not in PLATFORMS:
        fail("rustffi does not know the platform being built for{}. Set `target` to one of {}.".format(
            ", " + platform if platform else "",
            ", ".join(PLATFORMS.keys()),
        ))
    triples = triples or [platform]

    description = describe(ctx, crates)
    files = generate(ctx, crates[0].name, description, triples)
    baseline = record_baseline(ctx, crates[0].name, description, triples)
    chosen = _by_sub_target(files, platform if platform in triples else triples[0])
    if "rust_shim" not in chosen:
        # A macro cannot tell that a select() leaves `expose` empty, and builds a shim all the same.
        chosen["rust_shim"] = ctx.actions.write("__shim.rs", "extern crate r#{};".format(crates[0].name), has_content_based_path = False)
    return [
        DefaultInfo(
            default_outputs = [output.file for output in files],
            sub_targets = {name: [DefaultInfo(default_output = file)] for name, file in (chosen | {"baseline": baseline}).items()},
        ),
        RustFfiInfo(
            baseline = baseline,
            bindings = {language: chosen[language] for language in ctx.attrs.languages if language in chosen},
            crate_name = crates[0].name,
            files = files,
            triples = triples,
        ),
        BoundCrateInfo(crates = crates, cs_library = ctx.attrs.cs_library or crates[0].name, platform = platform),
    ]

def _platform(ctx):
    """Returns the triple that code is compiled for: the Rust toolchain's, else the target platform's."""
    toolchain = ctx.attrs.rust_toolchain
    triple = toolchain[RustToolchainInfo].rustc_target_triple if toolchain != None else None
    if not triple:
        return ctx.attrs._platform_triple
    abi = PLATFORMS[triple].abi if triple in PLATFORMS else ""
    if abi and ctx.attrs._platform_abi and abi != ctx.attrs._platform_abi:
        fail("The target platform's ABI is {}, but the Rust toolchain compiles for {}. Set its `rustc_target_triple` to match.".format(ctx.attrs._platform_abi, triple))
    return triple

def _by_sub_target(files, triple):
    """Names the files of one platform. A language's own name goes to the portable file where there is one."""
    own = [output for output in files if output.triple == triple]
    chosen = {output.language + "_" + output.role: output.file for output in own}
    for output in own + [output for output in files if output.triple == None]:
        if output.role == "binding":
            chosen[output.language] = output.file
    return chosen

def _shared_attribute(attribute):
    if attribute.kind == "string":
        return attrs.string(default = "", doc = attribute.doc)
    strings = attrs.list(attrs.string(), default = [], doc = attribute.doc)
    if attribute.kind == "string_list":
        return strings
    value = {"string_dict": attrs.string(), "string_list_dict": strings}[attribute.kind]
    return attrs.dict(attrs.string(), value, default = {}, doc = attribute.doc)

# What a user may set on each of the macros.
BINDING_ATTRIBUTES = {
    "crate": attrs.option(attrs.dep(), default = None, doc = "The `rust_library` to bind. Its sources, edition, features, flags, environment and dependencies are read from it."),
    "crate_root": attrs.option(attrs.source(), default = None, doc = "With `srcs`: the crate's root. Defaults to the only Rust file, else `lib.rs`, `CRATE.rs` or `main.rs`."),
    "named_deps": attrs.dict(attrs.string(), attrs.label(), default = {}, doc = "The `named_deps` of the crate and of its dependencies, which the prelude does not pass on."),
    "srcs": attrs.list(attrs.source(), default = [], doc = "In place of `crate`: a crate's files, for bindings with no library attached. Generating then needs no Rust toolchain."),
} | {name: _shared_attribute(attribute) for name, attribute in (SOURCE_ATTRIBUTES | PLATFORM_ATTRIBUTES | OPTION_ATTRIBUTES).items()}

bindings = rule(
    impl = _bindings_impl,
    attrs = BINDING_ATTRIBUTES | {
        "labels": attrs.list(attrs.string(), default = []),
        "languages": attrs.list(attrs.string()),
        "public_name": attrs.string(),
        "rust_toolchain": attrs.option(attrs.toolchain_dep(providers = [RustToolchainInfo]), default = None),
        "_platform_abi": attrs.default_only(attrs.string(default = platform_abi())),
        "_platform_triple": attrs.default_only(attrs.option(attrs.string(), default = platform_triple())),
        "_toolchain": TOOLCHAIN,
    },
)

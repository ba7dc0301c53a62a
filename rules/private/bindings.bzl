"""The rule that generates the files."""

load("//rules/common:arguments.bzl", "baseline_arguments", "generate_arguments", "option_arguments")
load("//rules/common:attributes.bzl", "OPTION_ATTRIBUTES", "PLATFORM_ATTRIBUTES", "SOURCE_ATTRIBUTES")
load("//rules/common:checks.bzl", "check_options", "requested_triples")
load("//rules/common:outputs.bzl", "LANGUAGES", "generated_files", "shared_library_name")
load("//rules/common:platforms.bzl", "PLATFORMS")
load(":crate_aspect.bzl", "crate_aspect")
load(":loose_sources.bzl", "loose_sources")
load(":providers.bzl", "BoundCrateInfo", "CrateSourcesInfo", "PlatformTripleInfo", "RustFfiInfo")
load(":runfiles.bzl", "package_runfiles_key", "runfiles_key")
load(":rustffi_action.bzl", "TOOLCHAIN_TYPE", "run_rustffi")

_ATTRIBUTE_TYPES = {
    "string": attr.string,
    "string_dict": attr.string_dict,
    "string_list": attr.string_list,
    "string_list_dict": attr.string_list_dict,
}

# What users set, through the macros.
BINDING_ATTRIBUTES = {
    "crate": attr.label(
        doc = "The `rust_library` to bind. Its sources, edition, features, flags, environment and dependencies are read from it. " +
              "A `rust_shared_library` is used as it is, and a `rust_static_library` serves `cc_from_rust`.",
        aspects = [crate_aspect],
    ),
    "crate_root": attr.label(
        doc = "With `srcs`: the crate's root. Defaults to the only Rust file, else `lib.rs`, `CRATE.rs` or `main.rs`.",
        allow_single_file = [".rs"],
    ),
    "srcs": attr.label_list(
        doc = "In place of `crate`: a crate's files, for bindings with no library attached. Generating then needs no Rust toolchain.",
        allow_files = True,
    ),
} | {
    name: _ATTRIBUTE_TYPES[attribute.kind](doc = attribute.doc)
    for name, attribute in (SOURCE_ATTRIBUTES | PLATFORM_ATTRIBUTES | OPTION_ATTRIBUTES).items()
}

def _bindings_impl(ctx):
    check_options(ctx.attr)
    crate = _attached_crate(ctx) if ctx.attr.crate else _loose_crate(ctx)
    triples = requested_triples(ctx.attr.target, ctx.attr.targets) or [_default_triple(ctx, crate)]
    name = crate.description.name
    wrapped = crate.type in ["lib", "rlib"]

    files = _generate(ctx, crate, triples, wrapped) if ctx.attr.languages else []
    baseline = ctx.actions.declare_file("{}/{}.abi.json".format(ctx.attr.folder, name))
    run_rustffi(
        ctx,
        crate = crate,
        arguments = baseline_arguments(triples) + option_arguments(ctx.attr, baseline = True),
        out = (baseline, 0),
        outputs = [baseline],
        mnemonic = "RustFfiBaseline",
        progress_message = "Recording the ABI of %{label}",
    )

    chosen = triples[0] if len(triples) == 1 else None
    return [
        DefaultInfo(files = depset([entry.file for entry in files])),
        OutputGroupInfo(
            baseline = [baseline],
            layout_tests = [entry.file for entry in files if entry.role == "layout_test"],
            # Rust has no bindings, so its group is the shim and the layout test.
            **{
                language: [entry.file for entry in files if entry.language == language and (entry.role == "binding" or language == "rust")]
                for language in LANGUAGES
            }
        ),
        RustFfiInfo(
            baseline = baseline,
            bindings = {entry.language: entry.file for entry in files if entry.role == "binding" and entry.triple == chosen},
            crate_name = name,
            files = files,
            triples = triples,
        ),
        BoundCrateInfo(
            crate = crate,
            cs_library = ctx.attr.cs_library or name,
            rustffi = ctx.toolchains[TOOLCHAIN_TYPE].rustffi,
            wrapped = wrapped,
        ),
    ]

def _generate(ctx, crate, triples, wrapped):
    layout_tests = "rust" in ctx.attr.languages
    planned = generated_files(crate.description.name, ctx.attr.languages, triples, layout_tests, bool(ctx.attr.expose))
    outputs = [ctx.actions.declare_file(ctx.attr.folder + "/" + entry.path) for entry in planned]

    arguments = generate_arguments(ctx.attr.languages, triples, layout_tests) + option_arguments(ctx.attr)
    if "python" in ctx.attr.languages and crate.triple in triples:
        # The wrapper may be built from the shim, so its name is worked out rather than read from it.
        wrapper = package_runfiles_key(ctx, ctx.label, shared_library_name(ctx.attr.wrapper_name, crate.triple))
        arguments.append("--py-runfile=" + (wrapper if wrapped else runfiles_key(ctx, crate.library)))
    run_rustffi(
        ctx,
        crate = crate,
        arguments = arguments,
        out = (outputs[0], planned[0].path.count("/") + 1),
        outputs = outputs,
        mnemonic = "RustFfiGenerate",
        progress_message = "Generating bindings for %{label}",
    )
    return [
        struct(file = file, language = entry.language, role = entry.role, triple = entry.triple)
        for file, entry in zip(outputs, planned)
    ]

def _loose_crate(ctx):
    if not ctx.attr.srcs and not ctx.attr.crate_root:
        fail("Set `crate` to a rust_library, or `srcs` to a crate's files.")
    return loose_sources(ctx)

def _attached_crate(ctx):
    if ctx.attr.srcs:
        fail("Set `crate` or `srcs`, not both.")
    for attribute in ["crate_root"] + SOURCE_ATTRIBUTES.keys():
        if getattr(ctx.attr, attribute):
            fail("`{}` goes with `srcs`. With `crate`, it is read from {}: remove it here.".format(attribute, ctx.attr.crate.label))

    label = ctx.attr.crate.label
    crate = ctx.attr.crate[CrateSourcesInfo] if CrateSourcesInfo in ctx.attr.crate else None
    if not crate or crate.type not in ["cdylib", "lib", "rlib", "staticlib"]:
        fail("`crate` must be a rust_library, rust_shared_library or rust_static_library, and {} is none of them.".format(label))
    if crate.type == "staticlib" and ("python" in ctx.attr.languages or "csharp" in ctx.attr.languages):
        fail("`crate` is a rust_static_library, which Python and C# cannot load. Use cc_from_rust, or edit the crate:\n" + _edit(label, "static"))
    if ctx.attr.expose and crate.type in ["cdylib", "staticlib"]:
        fail("`expose` builds a crate that depends on `crate`, which must therefore be a rust_library:\n" + _edit(label, "shared" if crate.type == "cdylib" else "static"))

    contradiction = ctx.attr._platform[PlatformTripleInfo].contradiction
    if contradiction:
        fail(contradiction + " Register a Rust toolchain with that constraint to build `crate`, or use `srcs`, which needs none.")
    return crate

def _edit(label, kind):
    return '-rust_{kind}_library(name = "{name}", ...)\n+rust_library(name = "{name}", ...)'.format(kind = kind, name = label.name)

def _default_triple(ctx, crate):
    triple = crate.triple or ctx.attr._platform[PlatformTripleInfo].triple
    if triple not in PLATFORMS:
        fail("The platform being built for{} is not one that rustffi knows. Set `target`, or build for one of {}.".format(
            ", {},".format(triple) if triple else "",
            ", ".join(PLATFORMS.keys()),
        ))
    return triple

rust_ffi_files = rule(
    implementation = _bindings_impl,
    doc = "Generates bindings and layout tests under `NAME/TRIPLE/`.",
    attrs = BINDING_ATTRIBUTES | {
        "default_crate_name": attr.string(doc = "Set by the macros: the name that the user gave.", mandatory = True),
        "folder": attr.string(doc = "Set by the macros: where in the package the files go.", mandatory = True),
        "languages": attr.string_list(doc = "Set by the macros: the values of `--lang`. `rust` brings the layout tests."),
        "wrapper_name": attr.string(doc = "Set by the macros: the crate name of the shared library that wraps `crate`."),
        "_platform": attr.label(default = "//rules/platforms:triple"),
    },
    provides = [RustFfiInfo],
    toolchains = [TOOLCHAIN_TYPE],
)

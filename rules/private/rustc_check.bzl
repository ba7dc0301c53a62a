"""Has rustc confirm the layouts, in a copy of the crate that holds the assertions."""

load(":platform_triple.bzl", "RUST_TOOLCHAIN_TYPE", "toolchain_triple")
load(":providers.bzl", "BoundCrateInfo", "RustFfiInfo")
load(":rustffi_action.bzl", "path_mapping")
load(":selection.bzl", "file_for")

def _rustc_check_impl(ctx):
    toolchain = ctx.toolchains[RUST_TOOLCHAIN_TYPE]
    sources = ctx.attr.bindings[BoundCrateInfo].crate
    crate = sources.description
    test = file_for(ctx.attr.bindings, "rust", "layout_test", toolchain_triple(toolchain))
    metadata = ctx.actions.declare_file("{}/lib{}.rmeta".format(ctx.label.name, crate.name))

    # rules_rust's wrapper reads the files that build scripts write, and fills in `${pwd}`.
    env = dict(crate.env)
    wrapper = ctx.actions.args()
    wrapper.add("--subst", "pwd=${pwd}")
    if crate.out_dir:
        wrapper.add_all([crate.out_dir], before_each = "--subst", format_each = "out_dir=%s", expand_directories = False)
        env["OUT_DIR"] = "${pwd}/${out_dir}"
    wrapper.add_all(crate.env_files, before_each = "--env-file")
    wrapper.add_all(crate.flag_files, before_each = "--arg-file")
    wrapper.add("--", toolchain.rustc)

    rustc = ctx.actions.args()
    rustc.use_param_file("@%s")
    rustc.set_param_file_format("multiline")
    rustc.add(test)
    rustc.add_all(["--crate-type=lib", "--cap-lints=allow", "--crate-name=" + crate.name, "--edition=" + crate.edition])
    rustc.add(metadata, format = "--emit=metadata=%s")
    rustc.add(toolchain_triple(toolchain), format = "--target=%s")
    rustc.add_all(toolchain.rust_std, map_each = _folder, format_each = "-L%s", uniquify = True)
    rustc.add("--remap-path-prefix=${pwd}=")
    rustc.add_all(crate.features, format_each = '--cfg=feature="%s"')
    rustc.add_all(_without_lint_caps(crate.flags))

    inputs = [sources.own_inputs, toolchain.all_files]
    deps = sources.rust_deps
    if deps:
        rustc.add_all(deps.direct_crates, map_each = _extern)
        rustc.add_all(deps.transitive_crate_outputs, map_each = _folder, format_each = "-Ldependency=%s", uniquify = True)
        inputs += [deps.transitive_crate_outputs, deps.transitive_proc_macro_data]

    ctx.actions.run(
        executable = ctx.executable._process_wrapper,
        arguments = [wrapper, rustc],
        env = env,
        inputs = depset([test], transitive = inputs),
        outputs = [metadata],
        execution_requirements = path_mapping(sources),
        mnemonic = "RustFfiRustcCheck",
        progress_message = "Checking layouts with rustc for %{label}",
        toolchain = RUST_TOOLCHAIN_TYPE,
    )
    return [DefaultInfo(files = depset([metadata]))]

def _without_lint_caps(flags):
    """Drops the crate's own `--cap-lints`, which third-party crates have and rustc may take only once."""
    previous = ("",) + flags
    return [flag for before, flag in zip(previous, flags) if before != "--cap-lints" and not flag.startswith("--cap-lints")]

def _folder(file):
    return file.dirname

def _extern(dependency):
    return "--extern={}={}".format(dependency.name, dependency.dep.output.path)

rustc_check = rule(
    implementation = _rustc_check_impl,
    doc = "Builds only if rustc agrees with every figure. `rust_test` cannot do this, since it drops the crate's features.",
    attrs = {
        "bindings": attr.label(providers = [RustFfiInfo]),
        "_process_wrapper": attr.label(default = "@rules_rust//util/process_wrapper", cfg = "exec", executable = True),
    },
    toolchains = [RUST_TOOLCHAIN_TYPE],
)

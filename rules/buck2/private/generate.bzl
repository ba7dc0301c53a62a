"""The actions that run `rustffi`."""

load("//rules/common:arguments.bzl", "baseline_arguments", "crate_arguments", "generate_arguments", "option_arguments")
load("//rules/common:outputs.bzl", "generated_files")
load(":crate.bzl", "holds_path")
load(":toolchain.bzl", "RustFfiToolchainInfo")

def describe(ctx, crates):
    """Returns the arguments that describe a crate graph, which bring its sources with them.

    Args:
      ctx: the context of a bindings rule.
      crates: the bound crate, then its dependencies.

    Returns:
      A `cmd_args`.
    """
    description = cmd_args(_settings(crates[0]), crates[0].root)
    for dependency in crates[1:]:
        description.add(cmd_args("--dep=", dependency.id, "=", dependency.root, delimiter = ""), _settings(dependency))

    # A large graph overflows a command line, but a file of arguments cannot hold a line break.
    if len(crates) == 1 or _has_line_break(crates):
        return description
    file, macro_files = ctx.actions.write("__crates", description, allow_args = True, has_content_based_path = False)
    return cmd_args(file, format = "@{}", hidden = [description, macro_files])

def generate(ctx, crate_name, description, triples):
    """Declares the generated files and the action that writes them.

    Args:
      ctx: the context of a bindings rule.
      crate_name: the bound crate's name.
      description: what `describe` returns.
      triples: the platforms to generate for.

    Returns:
      A list of structs with `file`, `language`, `role` and `triple`.
    """
    layout_tests = "rust" in ctx.attrs.languages
    files = [
        struct(file = _declare(ctx, output.path), language = output.language, role = output.role, triple = output.triple)
        for output in generated_files(crate_name, ctx.attrs.languages, triples, layout_tests, bool(ctx.attrs.expose))
    ]
    ctx.actions.run(
        cmd_args(
            ctx.attrs._toolchain[RustFfiToolchainInfo].rustffi,
            generate_arguments(ctx.attrs.languages, triples, layout_tests),
            option_arguments(ctx.attrs),
            cmd_args(files[0].file.as_output(), format = "--out={}", parent = 2 if files[0].triple else 1),
            description,
            hidden = [output.file.as_output() for output in files],
        ),
        category = "rust_ffi_generate",
    )
    return files

def record_baseline(ctx, crate_name, description, triples):
    """Declares the ABI baseline, which is built only on demand.

    Args:
      ctx: the context of a bindings rule.
      crate_name: the bound crate's name.
      description: what `describe` returns.
      triples: the platforms to record.

    Returns:
      The JSON file.
    """
    baseline = _declare(ctx, crate_name + ".abi.json")
    ctx.actions.run(
        cmd_args(
            ctx.attrs._toolchain[RustFfiToolchainInfo].rustffi,
            baseline_arguments(triples),
            option_arguments(ctx.attrs, baseline = True),
            cmd_args(baseline.as_output(), format = "--out={}"),
            description,
        ),
        category = "rust_ffi_baseline",
    )
    return baseline

def _declare(ctx, path):
    # The folder stays out of `short_path`, by which the prelude names headers and modules.
    # A content-based path would give each file a folder of its own.
    folder, _, name = (ctx.attrs.public_name + "/" + path).rpartition("/")
    return ctx.actions.declare_output(folder, name, has_content_based_path = False)

def _settings(crate):
    if crate.is_proc_macro:
        return cmd_args(crate_arguments(crate.name, crate.edition), "--proc-macro")
    return cmd_args(
        crate_arguments(crate.name, crate.edition, crate.features, crate.uses.items()),
        [cmd_args("--env=", name, "=${pwd}/" if holds_path(value) else "=", value, delimiter = "") for name, value in crate.env.items()],
        cmd_args(crate.rustc_flags, format = "--rustc-flag={}"),
    )

def _has_line_break(crates):
    # Only its printed form shows the text in a `cmd_args`.
    printed = " ".join([str(value) for crate in crates for value in crate.env.values()])
    return "\n" in printed or "\\n" in printed

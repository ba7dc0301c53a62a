"""Runs `rustffi` on a crate."""

load(":description.bzl", "bound_crate_arguments", "dependency_arguments")

TOOLCHAIN_TYPE = Label("//toolchain:toolchain_type")

def run_rustffi(ctx, *, crate, arguments, out, outputs, mnemonic, progress_message):
    """Registers one run, which reads the crate's declared files and has no environment.

    Args:
      ctx: the rule's context.
      crate: a CrateSourcesInfo.
      arguments: the verb, then its flags.
      out: the value of `--out`, as an output File and the number of folders to go up from it.
      outputs: every File that the run writes.
      mnemonic: the action's mnemonic.
      progress_message: the action's message.
    """
    options = _spilling_args(ctx)
    options.add_all(arguments[1:])
    options.add_all([out], map_each = _ancestor, format_each = "--out=%s")

    # These stay on the command line, where a value may hold a line break.
    bound = ctx.actions.args()
    bound.add_all([crate.description], map_each = bound_crate_arguments)

    # The depset is expanded only when the action runs, which keeps analysis linear in a chain of crates.
    dependencies = _spilling_args(ctx)
    dependencies.add_all(crate.dependencies, map_each = dependency_arguments)

    ctx.actions.run(
        executable = ctx.toolchains[TOOLCHAIN_TYPE].rustffi,
        arguments = [arguments[0], options, bound, dependencies],
        inputs = crate.inputs,
        outputs = outputs,
        execution_requirements = path_mapping(crate),
        mnemonic = mnemonic,
        progress_message = progress_message,
        toolchain = TOOLCHAIN_TYPE,
    )

def path_mapping(crate):
    """Returns the execution requirements of an action that reads `crate`."""
    return {"supports-path-mapping": "1"} if crate.mappable else {}

def _spilling_args(ctx):
    args = ctx.actions.args()
    args.use_param_file("@%s")
    args.set_param_file_format("multiline")
    return args

def _ancestor(out):
    file, levels = out
    return file.path.rsplit("/", levels)[0]

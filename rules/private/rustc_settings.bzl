"""The flags and environment that rules_rust compiles a crate with.

No provider of rules_rust holds all of them, so they are gathered here in the order that it uses.
"""

# The attributes through which every Rust rule depends on rules_rust's command-line settings.
# The settings' labels differ between versions, and their providers are private.
SETTING_ATTRIBUTES = [
    "_extra_exec_rustc_flag",
    "_extra_exec_rustc_flags",
    "_extra_rustc_flag",
    "_extra_rustc_flags",
    "_per_crate_rustc_flag",
]

SettingValueInfo = provider(doc = "The value of a build setting.", fields = {"values": "list[str]"})

def rustc_flags(ctx, toolchain, crate):
    """Lists the flags that may change what a crate holds.

    Args:
      ctx: the context of an aspect on the crate's target.
      toolchain: the crate's Rust toolchain.
      crate: its CrateInfo.

    Returns:
      The flags, and the Files that its `@FILE` flags name.
    """

    # The level decides `cfg(debug_assertions)`.
    flags = ["-Copt-level=" + toolchain.compilation_mode_opts[ctx.var["COMPILATION_MODE"]].opt_level]
    flags += toolchain.extra_rustc_flags_for_crate_types.get(crate.type, [])

    # This is rules_rust's own test for the exec configuration.
    if "-exec" in ctx.genfiles_dir.path:
        flags += toolchain.extra_exec_rustc_flags + _setting(ctx, "_extra_exec_rustc_flags") + _setting(ctx, "_extra_exec_rustc_flag")
    else:
        flags += toolchain.extra_rustc_flags + _setting(ctx, "_extra_rustc_flags") + _setting(ctx, "_extra_rustc_flag")
        flags += _per_crate_flags(ctx, crate)
        if getattr(toolchain, "_no_std", "off") != "off":
            flags.append('--cfg=feature="no_std"')
    flags += [_expand(ctx, flag) for flag in getattr(ctx.rule.attr, "rustc_flags", [])]

    named = [flag[1:] for flag in flags if flag.startswith("@")]
    files = [file for target in _data_targets(ctx) for file in target[DefaultInfo].files.to_list() if file.path in named] if named else []
    return [flag for flag in flags if not flag.startswith("@")], files

def rustc_env(ctx, crate):
    """Lists the variables that `env!` sees, but for `OUT_DIR`.

    Args:
      ctx: the context of an aspect on the crate's target.
      crate: its CrateInfo.

    Returns:
      Sorted `(name, value)` pairs. `${pwd}` in a value stands for the execution root.
    """
    env = ctx.configuration.default_shell_env | crate.rustc_env

    # The PATH would tie the action to one machine.
    return sorted([
        (name, value.replace("${cargo_manifest_dir}", crate.output.dirname).replace("${exec_root}", "${pwd}"))
        for name, value in env.items()
        if name not in ["OUT_DIR", "PATH"]
    ])

def _setting(ctx, attribute):
    setting = getattr(ctx.rule.attr, attribute, None)
    return [value for value in setting[SettingValueInfo].values if value] if setting else []

def _per_crate_flags(ctx, crate):
    label = str(ctx.label)
    names = [label, crate.root.path] + ([label.lstrip("@")] if not ctx.label.repo_name else [])
    flags = []
    for value in _setting(ctx, "_per_crate_rustc_flag"):
        prefix, _, flag = value.partition("@")
        if [name for name in names if name.startswith(prefix)]:
            flags.append(flag)
    return flags

def _data_targets(ctx):
    return depset(getattr(ctx.rule.attr, "data", []) + getattr(ctx.rule.attr, "compile_data", [])).to_list()

def _expand(ctx, flag):
    return ctx.expand_location(flag, _data_targets(ctx)) if "$(" in flag else flag

"""Compiles and runs C# on Mono."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("@bazel_skylib//lib:shell.bzl", "shell")
load(":requirements.bzl", "requires")
load(":runfiles.bzl", "runfiles_key")

_TOOLCHAIN_TYPE = Label("//toolchain/csharp:toolchain_type")

_LAUNCHER = """\
#!/bin/sh
runfiles=$0.runfiles
[ -d "$runfiles" ] || runfiles=$RUNFILES_DIR
for folder in {library_folders}; do
  export LD_LIBRARY_PATH="$runfiles/$folder${{LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}}"
  export DYLD_LIBRARY_PATH="$runfiles/$folder${{DYLD_LIBRARY_PATH:+:$DYLD_LIBRARY_PATH}}"
  export MONO_PATH="$runfiles/$folder${{MONO_PATH:+:$MONO_PATH}}"
done
exec "$runfiles"/{runtime} "$runfiles"/{assembly} "$@"
"""

def _mono_toolchain_impl(ctx):
    usable = bool(ctx.attr.compiler and ctx.attr.runtime)
    return [platform_common.ToolchainInfo(
        usable = usable,
        compiler = ctx.attr.compiler[DefaultInfo].files_to_run if usable else None,
        runtime = ctx.executable.runtime,
        runfiles = ctx.runfiles([ctx.executable.runtime]).merge(ctx.attr.runtime[DefaultInfo].default_runfiles) if usable else None,
    )]

mono_toolchain = rule(
    implementation = _mono_toolchain_impl,
    doc = """A C# compiler and runtime, for a `toolchain()` of the type `@rules_rust_ffi//toolchain/csharp:toolchain_type`.

With either left out, whatever needs C# is skipped.
""",
    attrs = {
        "compiler": attr.label(doc = "A program that takes the arguments of `mcs`.", allow_files = True, cfg = "exec", executable = True),
        "runtime": attr.label(doc = "A program that runs an `.exe` assembly, as `mono` does.", allow_files = True, cfg = "target", executable = True),
    },
)

def _mono_program_impl(ctx):
    toolchain = ctx.toolchains[_TOOLCHAIN_TYPE]
    assembly = ctx.actions.declare_file(ctx.label.name + ".exe")
    references = [file for file in ctx.files.srcs if file.extension == "dll"]

    args = ctx.actions.args()
    args.add_all(["-nologo", "-unsafe", "-langversion:7.2", "-reference:System.Numerics"])
    args.add(assembly, format = "-out:%s")
    args.add_all(references, format_each = "-reference:%s")
    args.add_all([file for file in ctx.files.srcs if file.extension == "cs"])
    ctx.actions.run(
        executable = toolchain.compiler,
        arguments = [args],
        inputs = ctx.files.srcs,
        outputs = [assembly],
        execution_requirements = {"supports-path-mapping": "1"},
        mnemonic = "RustFfiMonoCompile",
        progress_message = "Compiling C# for %{label}",
        toolchain = _TOOLCHAIN_TYPE,
    )

    runfiles = ctx.runfiles(references).merge_all([src[DefaultInfo].default_runfiles for src in ctx.attr.srcs])
    library_folders = {
        shell.quote(paths.dirname(runfiles_key(ctx, file))): None
        for file in runfiles.files.to_list()
        if file.extension in ["dll", "dylib", "so"]
    }
    launcher = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.write(launcher, is_executable = True, content = _LAUNCHER.format(
        assembly = shell.quote(runfiles_key(ctx, assembly)),
        library_folders = " ".join(library_folders.keys()),
        runtime = shell.quote(runfiles_key(ctx, toolchain.runtime)),
    ))
    return [DefaultInfo(executable = launcher, runfiles = ctx.runfiles([assembly]).merge_all([runfiles, toolchain.runfiles]))]

_ATTRIBUTES = {"srcs": attr.label_list(allow_files = [".cs", ".dll"])}

_mono_binary = rule(implementation = _mono_program_impl, attrs = _ATTRIBUTES, executable = True, toolchains = [_TOOLCHAIN_TYPE])
_mono_test = rule(implementation = _mono_program_impl, attrs = _ATTRIBUTES, test = True, toolchains = [_TOOLCHAIN_TYPE])

def mono_binary(name, srcs, **kwargs):
    """A C# 7.2 program, skipped where there is no Mono.

    Args:
      name: the target's name.
      srcs: C# files, assemblies to refer to, and `NAME_cs` targets, whose libraries the program finds.
      **kwargs: attributes that every binary has.
    """
    _mono_binary(name = name, srcs = srcs, **requires(kwargs, "mono"))

def mono_test(name, srcs, **kwargs):
    """A C# 7.2 program that passes by exiting with 0, skipped where there is no Mono.

    Args:
      name: the target's name.
      srcs: as for `mono_binary`.
      **kwargs: attributes that every test has.
    """
    _mono_test(name = name, srcs = srcs, **requires(kwargs, "mono"))

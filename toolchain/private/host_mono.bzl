"""Finds the host's Mono."""

load("@bazel_skylib//lib:shell.bzl", "shell")

_BUILD = """\
load("{defs}", "mono_toolchain")

mono_toolchain(
    name = "mono",
    compiler = {compiler},
    runtime = {runtime},
    visibility = ["//visibility:public"],
)
"""

def _find(repository_ctx, program):
    name = repository_ctx.getenv(program.upper(), program)
    folders = [folder for folder in repository_ctx.getenv("PATH", "").split(":") if folder.startswith("/")]
    for candidate in [name] if name.startswith("/") else [folder + "/" + name for folder in folders]:
        # Watching the places where it is absent makes Bazel notice an installation.
        repository_ctx.watch(candidate)
        if repository_ctx.path(candidate).exists:
            return candidate
    return None

def _host_mono_impl(repository_ctx):
    programs = {program: _find(repository_ctx, program) for program in ["mcs", "mono"]}
    found = all(programs.values())
    if found:
        for program, path in programs.items():
            repository_ctx.file("bin/" + program, '#!/bin/sh\nexec {} "$@"\n'.format(shell.quote(path)))
    repository_ctx.file("BUILD.bazel", _BUILD.format(
        defs = Label("//rules:mono.bzl"),
        compiler = repr("bin/mcs" if found else None),
        runtime = repr("bin/mono" if found else None),
    ))

host_mono = repository_rule(
    implementation = _host_mono_impl,
    doc = "Takes `mcs` and `mono` from `$MCS` and `$MONO`, else from the PATH. Without them the toolchain is empty.",
    configure = True,
)

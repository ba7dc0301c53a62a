"""Tests of checked-in files against generated ones, each with a target that updates them."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("@bazel_skylib//lib:shell.bzl", "shell")
load("@rules_shell//shell:sh_binary.bzl", "sh_binary")
load("@rules_shell//shell:sh_test.bzl", "sh_test")
load(":bindings.bzl", "rust_ffi_files")
load(":macros.bzl", "as_helper", "split_attributes")
load(":providers.bzl", "BoundCrateInfo", "RustFfiInfo")
load(":runfiles.bzl", "runfiles_key")

def rust_ffi_abi_test(name, baseline, bindings = None, **kwargs):
    """Fails when a crate's ABI breaks with a checked-in baseline. Compatible changes pass, and are listed.

    `bazel run :NAME.update` writes the baseline, the first time too.

    Args:
      name: the test's name.
      baseline: the checked-in JSON file.
      bindings: the `rust_ffi_bindings` target to check.
      **kwargs: attributes that every test has. In place of `bindings`, also `crate` or `srcs`, the platform
        and the options, as for `rust_ffi_bindings`.
    """
    own, common = split_attributes(kwargs)
    if bool(own) == (bindings != None):
        fail("Set `bindings`, or else `crate` or `srcs` with their options, but not both.")
    if own:
        bindings = name + ".files"
        rust_ffi_files(name = bindings, folder = name + ".abi", default_crate_name = name, **(own | as_helper(_not_for_tests(common))))
    _checked_in_test(name, bindings, {"baseline": baseline}, True, common)

def rust_ffi_copy_test(name, bindings, copies, **kwargs):
    """Fails when a checked-in copy of a generated file is out of date.

    `bazel run :NAME.update` writes the copies, the first time too.

    Args:
      name: the test's name.
      bindings: a `rust_ffi_bindings` target, or the `NAME.files` of a single language's.
      copies: the checked-in file for any of `c`, `cpp`, `python` and `csharp`, as `{"c": "include/geometry.h"}`.
      **kwargs: attributes that every test has.
    """
    _checked_in_test(name, bindings, copies, False, kwargs)

def _not_for_tests(attributes):
    return {key: value for key, value in attributes.items() if key not in ["args", "env", "env_inherit", "flaky", "local", "shard_count", "size", "timeout"]}

def _checked_in_test(name, bindings, files, abi, common):
    common = dict(common, testonly = True)
    labels = {kind: native.package_relative_label(file) for kind, file in files.items()}
    destinations = {kind: paths.join(label.package, label.name) for kind, label in labels.items()}
    existing = {label: kind for kind, label in labels.items() if _may_exist(label)}

    # The update must not depend on the files that it writes, which may not exist.
    for target, declare, verb, checked_in, attributes in [
        (name, sh_test, "diff_abi" if abi else "compare", existing, {"size": "small"} | common),
        (name + ".update", sh_binary, "update", {}, _not_for_tests(common)),
    ]:
        script = target + ".script"
        _script(
            name = script,
            abi = abi,
            bindings = bindings,
            checked_in = checked_in,
            destinations = destinations,
            update = "//{}:{}.update".format(native.package_name(), name),
            verb = verb,
            **as_helper(_not_for_tests(common))
        )
        declare(name = target, srcs = [script], data = [script, Label("@bazel_tools//tools/bash/runfiles")], **attributes)

def _may_exist(label):
    here = native.package_relative_label(":all")
    return (label.repo_name, label.package) != (here.repo_name, here.package) or bool(native.glob([label.name], allow_empty = True))

def _script_impl(ctx):
    info = ctx.attr.bindings[RustFfiInfo]
    generated = {"baseline": info.baseline} if ctx.attr.abi else info.bindings
    checked_in = {kind: target[DefaultInfo].files.to_list()[0] for target, kind in ctx.attr.checked_in.items()}
    if not ctx.attr.destinations:
        fail("`copies` is empty. Name a file, as in {\"c\": \"geometry.h\"}.")

    rustffi = ctx.attr.bindings[BoundCrateInfo].rustffi
    runfiles = checked_in.values() + ([rustffi] if ctx.attr.verb == "diff_abi" else [])
    calls = []
    for kind, destination in ctx.attr.destinations.items():
        if kind not in generated:
            fail("`copies` names the language {}, but {} generates {}.".format(repr(kind), ctx.attr.bindings.label, ", ".join(generated.keys())))
        runfiles.append(generated[kind])
        stored = runfiles_key(ctx, checked_in[kind]) if kind in checked_in else ""
        calls.append(" ".join([ctx.attr.verb] + [shell.quote(word) for word in [runfiles_key(ctx, generated[kind]), destination, stored]]))

    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.expand_template(
        template = ctx.file._template,
        output = script,
        is_executable = True,
        substitutions = {
            "@@CALLS@@": "\n".join(calls),
            "@@RUSTFFI@@": shell.quote(runfiles_key(ctx, rustffi)),
            "@@UPDATE@@": shell.quote(ctx.attr.update),
        },
    )
    return [DefaultInfo(files = depset([script]), runfiles = ctx.runfiles(runfiles))]

_script = rule(
    implementation = _script_impl,
    attrs = {
        "abi": attr.bool(doc = "Whether the file is the baseline, not bindings."),
        "bindings": attr.label(providers = [RustFfiInfo, BoundCrateInfo], mandatory = True),
        "checked_in": attr.label_keyed_string_dict(doc = "The checked-in files that exist, each with its language.", allow_files = True),
        "destinations": attr.string_dict(doc = "For each language, the checked-in file's path in the workspace."),
        "update": attr.string(doc = "The label that a failure tells the user to run."),
        "verb": attr.string(doc = "The function of the template to call for each file."),
        "_template": attr.label(default = ":checked_in.tpl.sh", allow_single_file = True),
    },
)

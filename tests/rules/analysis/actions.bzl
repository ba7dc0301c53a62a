"""The generator's action, its outputs and the providers."""

load("@bazel_skylib//lib:unittest.bzl", "analysistest", "asserts")
load("@bazel_skylib//lib:versions.bzl", "versions")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("@rules_python//python:py_info.bzl", "PyInfo")
load("@rules_rust//:version.bzl", RULES_RUST_VERSION = "VERSION")
load("//rules:defs.bzl", "RustFfiInfo", "rust_ffi_bindings")

_PER_CRATE_FLAG = "per_crate_rustc_flag" if versions.is_at_least("0.73.0", RULES_RUST_VERSION) else "experimental_per_crate_rustc_flag"
_WINDOWS = "x86_64-pc-windows-msvc"
_WASM = "wasm32-unknown-unknown"

def _generator(env):
    return [action for action in analysistest.target_actions(env) if action.mnemonic == "RustFfiGenerate"][0]

def _paths(files):
    return sorted([file.short_path.removeprefix("tests/rules/analysis/") for file in files])

def _outputs_impl(ctx):
    env = analysistest.begin(ctx)
    target = analysistest.target_under_test(env)
    names = ["one_platform" + suffix for suffix in [".cs", ".h", ".hpp", ".py"]]
    names += ["one_platform_layout_test" + suffix for suffix in [".c", ".cc", ".cs", ".py", ".rs"]]
    folder = "one-platform/" + _WINDOWS + "/"
    asserts.equals(env, [folder + name for name in names], _paths(target[DefaultInfo].files.to_list()))
    for group, name in {"c": names[1], "cpp": names[2], "csharp": names[0], "python": names[3], "rust": names[8]}.items():
        asserts.equals(env, [folder + name], _paths(target[OutputGroupInfo][group].to_list()))
    asserts.equals(env, "one_platform", target[RustFfiInfo].crate_name)
    asserts.equals(env, [_WINDOWS], target[RustFfiInfo].triples)
    return analysistest.end(env)

def _portable_impl(ctx):
    env = analysistest.begin(ctx)
    target = analysistest.target_under_test(env)
    asserts.equals(env, ["several/several.h"], _paths([target[RustFfiInfo].bindings["c"]]))
    expected = ["several/{}several.h".format(folder) for folder in ["", _WASM + "/", _WINDOWS + "/"]]
    asserts.equals(env, expected, _paths(target[OutputGroupInfo].c.to_list()))
    return analysistest.end(env)

def _hermetic_impl(ctx):
    env = analysistest.begin(ctx)
    action = _generator(env)
    asserts.equals(env, {}, action.env)
    asserts.equals(env, ["counter.rs", "rustffi"], sorted([file.basename.removesuffix(".exe") for file in action.inputs.to_list() if "runfiles" not in file.path]))
    asserts.equals(env, [], [argument for argument in action.argv if argument.startswith(("/", "--env=PATH=")) or "=/" in argument])
    return analysistest.end(env)

def _settings_impl(ctx):
    env = analysistest.begin(ctx)
    argv = _generator(env).argv
    for flag in ["-Copt-level=3", "--cfg=from_command_line", "--cfg=for_this_crate"]:
        asserts.true(env, "--rustc-flag=" + flag in argv, "{} is not in {}".format(flag, argv))
    asserts.false(env, "--rustc-flag=--cfg=for_another_crate" in argv)
    return analysistest.end(env)

def _libraries_impl(ctx):
    env = analysistest.begin(ctx)
    asserts.equals(env, ["COUNTER_SHARED"] if ctx.attr.own_library else [], ctx.attr.cc[CcInfo].compilation_context.defines.to_list())
    asserts.true(env, "counter.py" in [file.basename for file in ctx.attr.py[PyInfo].transitive_sources.to_list()])

    # rules_dotnet takes only C# files in `srcs`.
    csharp = analysistest.target_under_test(env)
    asserts.equals(env, ["counter.cs"], [file.basename for file in csharp[DefaultInfo].files.to_list()])
    library = csharp[OutputGroupInfo].native.to_list()[0]
    asserts.true(env, library in csharp[DefaultInfo].default_runfiles.files.to_list())
    asserts.equals(env, "counter", library.basename.removeprefix("lib").split(".")[0])
    asserts.equals(env, ctx.attr.own_library, library.owner.name == "counter_shared")
    return analysistest.end(env)

_outputs_test = analysistest.make(_outputs_impl)
_portable_test = analysistest.make(_portable_impl)
_hermetic_test = analysistest.make(_hermetic_impl)
_libraries_test = analysistest.make(_libraries_impl, attrs = {"cc": attr.label(), "own_library": attr.bool(), "py": attr.label()})
_settings_test = analysistest.make(_settings_impl, config_settings = {
    "//command_line_option:compilation_mode": "opt",
    str(Label("@rules_rust//:extra_rustc_flags")): ["--cfg=from_command_line"],
    str(Label("@rules_rust//:" + _PER_CRATE_FLAG)): ["//tests/rules/linking@--cfg=for_this_crate", "//other@--cfg=for_another_crate"],
})

def action_tests(name):
    """Declares the tests.

    Args:
      name: the start of their names.
    """
    srcs = ["//tests/rules/linking:counter.rs"]
    rust_ffi_bindings(name = "one-platform", srcs = srcs, tags = ["manual"], target = select({"//conditions:default": _WINDOWS}))
    rust_ffi_bindings(name = "several", srcs = srcs, tags = ["manual"], targets = [_WINDOWS, _WASM])

    _outputs_test(name = name + "_outputs_test", size = "small", target_under_test = "one-platform")
    _portable_test(name = name + "_portable_test", size = "small", target_under_test = "several")
    _hermetic_test(name = name + "_hermetic_test", size = "small", target_under_test = "//tests/rules/linking:plain")
    _settings_test(name = name + "_settings_test", size = "small", target_under_test = "//tests/rules/linking:plain")
    for bindings in ["plain", "shared"]:
        label = "//tests/rules/linking:" + bindings
        _libraries_test(
            name = "{}_{}_libraries_test".format(name, bindings),
            size = "small",
            target_under_test = label + "_cs",
            cc = label + "_cc",
            py = label + "_py",
            own_library = bindings == "shared",
        )

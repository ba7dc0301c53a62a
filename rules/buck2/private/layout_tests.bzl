"""The layout tests, in which each language's own compiler or runtime confirms the figures."""

load("@prelude//rust:rust_toolchain.bzl", "RustToolchainInfo")
load(":crate.bzl", "holds_path")
load(":platform.bzl", "restrict")
load(":providers.bzl", "BoundCrateInfo")
load(":toolchain.bzl", "HAS_CSHARP", "RustFfiToolchainInfo", "TOOLCHAIN")

def _test(ctx, command, env = {}):
    return [
        DefaultInfo(),
        ExternalRunnerTestInfo(
            type = "custom",
            command = [command],
            env = env,
            labels = ctx.attrs.labels,
            run_from_project_root = True,
            use_project_relative_paths = True,
        ),
    ]

def _rust_layout_test_impl(ctx):
    toolchain = ctx.attrs._rust_toolchain[RustToolchainInfo]
    bound = ctx.attrs.bindings[BoundCrateInfo]
    crate = bound.crates[0]
    metadata = {dependency.id: dependency.metadata for dependency in bound.crates[1:]}

    env = ({"RUSTC_BOOTSTRAP": "1"} if toolchain.nightly_features else {}) | crate.env
    command = cmd_args(
        ctx.attrs._check_rust[RunInfo],
        ["--path-env=" + name for name, value in crate.env.items() if holds_path(value)],
        "--",
        toolchain.compiler,
        ctx.attrs.src,
        "--crate-type=lib",
        "--emit=metadata",
        "--cap-lints=allow",
        "--crate-name=" + crate.name,
        "--edition=" + crate.edition,
        "--target=" + bound.platform,
        [cmd_args(toolchain.sysroot_path, format = "--sysroot={}")] if toolchain.sysroot_path else [],
        cmd_args(crate.features, format = "--cfg=feature=\"{}\""),
        crate.rustc_flags,
        [cmd_args("--extern=", name, "=", metadata[id], delimiter = "") for name, id in crate.uses.items()],
        cmd_args(metadata.values(), format = "-Ldependency={}", parent = 1),
        hidden = [each.root for each in bound.crates],
    )
    return _test(ctx, command, env)

# A rust_test would need the crate's features, flags and dependencies to be repeated.
_rust_layout_test = rule(
    impl = _rust_layout_test_impl,
    attrs = {
        "bindings": attrs.dep(providers = [BoundCrateInfo]),
        "labels": attrs.list(attrs.string(), default = []),
        "src": attrs.source(),
        "_check_rust": attrs.default_only(attrs.exec_dep(default = "rules_rust_ffi//rules/buck2:check_rust", providers = [RunInfo])),
        "_rust_toolchain": attrs.default_only(attrs.toolchain_dep(default = "toolchains//:rust", providers = [RustToolchainInfo])),
    },
)

def _csharp_layout_test_impl(ctx):
    tools = ctx.attrs._toolchain[RustFfiToolchainInfo]
    program = ctx.actions.declare_output("layout_test.exe", has_content_based_path = False)
    ctx.actions.run(
        cmd_args(tools.csharp_compiler, "-nologo", "-unsafe", cmd_args(program.as_output(), format = "-out:{}"), ctx.attrs.srcs),
        category = "rust_ffi_csharp_compile",
    )
    return _test(ctx, cmd_args(tools.csharp_runtime, program))

_csharp_layout_test = rule(
    impl = _csharp_layout_test_impl,
    attrs = {
        "labels": attrs.list(attrs.string(), default = []),
        "srcs": attrs.list(attrs.source()),
        "_toolchain": TOOLCHAIN,
    },
)

def layout_tests(name, bindings, cc_deps, py_deps, cs_deps, common):
    """Declares a suite with a test for each language.

    Args:
      name: the suite's name, and the start of each test's.
      bindings: a `native_bindings` target.
      cc_deps: what the headers include.
      py_deps: what the Python module imports.
      cs_deps: the C# sources that the bindings refer to.
      common: attributes for every target.
    """
    _rust_layout_test(name = name + "_rust", src = bindings + "[rust_layout_test]", bindings = bindings, **common)

    # A test runs from its cell's folder by default, and an external cell has none.
    from_root = common | {"labels": common.get("labels", []) + ["buck2_run_from_project_root"]}
    for language in ["c", "cpp"]:
        native.cxx_test(
            name = name + "_" + language,
            srcs = ["{}[{}_layout_test]".format(bindings, language)],
            headers = ["{}[{}_binding]".format(bindings, language)],
            header_namespace = "",
            deps = cc_deps,
            **from_root
        )

    # python_test cannot be made to run from the project's root.
    hidden = common | {"visibility": []}
    native.python_library(name = name + ".module", srcs = [bindings + "[python_binding]"], base_module = "", deps = py_deps, **hidden)
    native.python_binary(name = name + ".script", main = bindings + "[python_layout_test]", base_module = "", deps = [":" + name + ".module"], **hidden)

    # buildifier: disable=native-sh-test
    native.sh_test(name = name + "_python", test = ":" + name + ".script", **from_root)

    _csharp_layout_test(
        name = name + "_csharp",
        srcs = [bindings + "[csharp_binding]", bindings + "[csharp_layout_test]"] + cs_deps,
        **restrict(common, [HAS_CSHARP])
    )

    # Buck2 skips an incompatible test that a pattern matches, but fails one that a suite names.
    csharp = select({HAS_CSHARP: [":" + name + "_csharp"], "DEFAULT": []})
    native.test_suite(name = name, tests = [":{}_{}".format(name, language) for language in ["rust", "c", "cpp", "python"]] + csharp, **common)

"""The five layout tests."""

load("@rules_cc//cc:cc_library.bzl", "cc_library")
load("@rules_python//python:py_test.bzl", "py_test")
load("//rules/common:outputs.bzl", "LANGUAGES")
load("//rules/common:platforms.bzl", "PLATFORMS")
load(":mono.bzl", "mono_test")
load(":providers.bzl", "PlatformTripleInfo", "RustFfiInfo")
load(":requirements.bzl", "requires")
load(":rustc_check.bzl", "rustc_check")
load(":selection.bzl", "file_for", "link_into")

def _test_sources_impl(ctx):
    triple = ctx.attr._platform[PlatformTripleInfo].triple
    files = [file_for(ctx.attr.bindings, ctx.attr.language, role, triple) for role in ["binding", "layout_test"]]
    if ctx.outputs.main:
        ctx.actions.symlink(output = ctx.outputs.main, target_file = files[1])
        files = [link_into(ctx, ctx.label.name, files[0]), ctx.outputs.main]
    return [DefaultInfo(files = depset(files))]

_test_sources = rule(
    implementation = _test_sources_impl,
    doc = "One language's bindings and layout test, for the platform being built for.",
    attrs = {
        "bindings": attr.label(providers = [RustFfiInfo]),
        "language": attr.string(),
        "main": attr.output(doc = "A name for the test, where a rule needs one that a macro can know."),
        "_platform": attr.label(default = "//rules/platforms:triple"),
    },
)

def _compiles_test_impl(ctx):
    # This is a script to a shell and to Windows alike.
    script = ctx.actions.declare_file(ctx.label.name + ".bat")
    ctx.actions.write(script, "exit 0\n", is_executable = True)
    return [DefaultInfo(executable = script, runfiles = ctx.runfiles(ctx.files.compiled))]

_compiles_test = rule(
    implementation = _compiles_test_impl,
    doc = "Passes if `compiled` builds. The assertions are the compiler's, so no machine of that platform is needed.",
    attrs = {"compiled": attr.label()},
    exec_groups = {"test": exec_group()},
    test = True,
)

def layout_tests(name, bindings, deps, common, helper):
    """Declares the suite `name` and a test `name_LANGUAGE` for each language.

    Args:
      name: the suite's name.
      bindings: the label of the generated files.
      deps: the values of `cc_deps`, `py_deps` and `cs_deps`, by those names.
      common: attributes for the tests.
      helper: attributes for the targets behind them.
    """
    common = dict(common, testonly = True)
    helper = dict(helper, testonly = True)
    test = dict(common, size = "small")

    def sources(language, **kwargs):
        label = "{}_{}.srcs".format(name, language)
        _test_sources(name = label, bindings = bindings, language = language, **(helper | kwargs))
        return [label]

    rustc_check(name = name + "_rust.compiled", bindings = bindings, **requires(helper, "rust_toolchain_for_the_platform"))
    for language in ["c", "cpp"]:
        cc_library(
            name = "{}_{}.compiled".format(name, language),
            srcs = sources(language),
            copts = _CXX17 if language == "cpp" else [],
            linkstatic = True,
            deps = deps["cc_deps"],
            **requires(helper, "cc_toolchain_for_the_platform")
        )
    for language in ["rust", "c", "cpp"]:
        _compiles_test(name = "{}_{}".format(name, language), compiled = "{}_{}.compiled".format(name, language), **test)

    # No crate can have this name, so the module beside it never collides with it.
    main = name + "_python.srcs/layout-test.py"
    py_test(
        name = name + "_python",
        srcs = sources("python", main = main),
        imports = [name.split("/")[-1] + "_python.srcs"],
        # rules_python 2.3 warns of each test that leaves this unset.
        legacy_create_init = False,
        main = main,
        deps = deps["py_deps"],
        **requires(test, "machine_that_runs_the_platform")
    )
    mono_test(name = name + "_csharp", srcs = sources("csharp") + deps["cs_deps"], **requires(test, "machine_that_runs_the_platform"))

    native.test_suite(
        name = name,
        tests = ["{}_{}".format(name, language) for language in LANGUAGES],
        **{key: value for key, value in common.items() if not key.startswith("exec_")}
    )

# Bazel 7 may default to C++14. Selecting on the compiler would fail where there is none.
_CXX17 = select({
    Label("//rules/platforms:is_" + triple): ["/std:c++17"]
    for triple, platform in PLATFORMS.items()
    if platform.abi == "msvc"
} | {"//conditions:default": ["-std=c++17"]})

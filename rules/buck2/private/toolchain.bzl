"""The toolchains that supply rustffi and a C# compiler."""

RustFfiToolchainInfo = provider(
    doc = "The generator.",
    fields = {"rustffi": provider_field(RunInfo)},
)

CSharpToolsInfo = provider(
    doc = "The commands that compile and run the C# layout test.",
    fields = {"compiler": provider_field(cmd_args), "runtime": provider_field(cmd_args)},
)

def _rustffi_toolchain_impl(ctx):
    return [DefaultInfo(), RustFfiToolchainInfo(rustffi = ctx.attrs.rustffi[RunInfo])]

_rustffi_toolchain = rule(
    impl = _rustffi_toolchain_impl,
    attrs = {"rustffi": attrs.exec_dep(providers = [RunInfo])},
    is_toolchain_rule = True,
)

def _csharp_tools_impl(ctx):
    return [DefaultInfo(), CSharpToolsInfo(compiler = cmd_args(ctx.attrs.compiler), runtime = cmd_args(ctx.attrs.runtime))]

_csharp_tools = rule(
    impl = _csharp_tools_impl,
    attrs = {"compiler": attrs.list(attrs.arg()), "runtime": attrs.list(attrs.arg())},
    is_toolchain_rule = True,
)

def rust_ffi_toolchain(name, rustffi = "rules_rust_ffi//:rustffi", csharp_compiler = [], csharp_runtime = [], **kwargs):
    """Supplies the generator. The rules look for it at `toolchains//:rust_ffi`.

    Args:
      name: `rust_ffi`.
      rustffi: a target that runs `rustffi`. The default builds it with `toolchains//:go_bootstrap`.
      csharp_compiler: the command of a compiler that takes the flags of `csc`, such as `["mcs"]`.
        Without one, the C# layout tests are skipped as incompatible.
      csharp_runtime: the command that runs a compiled C# program, such as `["mono"]`.
      **kwargs: common attributes, such as `visibility`.
    """
    _rustffi_toolchain(name = name, rustffi = rustffi, **kwargs)
    required = kwargs.pop("target_compatible_with", [])
    _csharp_tools(
        name = name + "_csharp",
        compiler = csharp_compiler,
        runtime = csharp_runtime,
        target_compatible_with = required + select_map(csharp_compiler, lambda command: [] if command else ["prelude//:none"], recurse = True),
        **kwargs
    )

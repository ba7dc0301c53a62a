"""The toolchain that supplies rustffi and a C# compiler."""

RustFfiToolchainInfo = provider(
    doc = "The generator, and the commands that compile and run the C# layout test.",
    fields = {
        "csharp_compiler": provider_field(cmd_args),
        "csharp_runtime": provider_field(cmd_args),
        "rustffi": provider_field(RunInfo),
    },
)

TOOLCHAIN = attrs.default_only(attrs.toolchain_dep(default = "toolchains//:rust_ffi", providers = [RustFfiToolchainInfo]))

HAS_CSHARP = "toolchains//:rust_ffi_has_csharp"

def _toolchain_impl(ctx):
    return [
        DefaultInfo(),
        RustFfiToolchainInfo(
            csharp_compiler = cmd_args(ctx.attrs.csharp_compiler),
            csharp_runtime = cmd_args(ctx.attrs.csharp_runtime),
            rustffi = ctx.attrs.rustffi[RunInfo],
        ),
    ]

_toolchain = rule(
    impl = _toolchain_impl,
    attrs = {
        "csharp_compiler": attrs.list(attrs.arg()),
        "csharp_runtime": attrs.list(attrs.arg()),
        "rustffi": attrs.exec_dep(providers = [RunInfo]),
    },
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
    _toolchain(name = name, rustffi = rustffi, csharp_compiler = csharp_compiler, csharp_runtime = csharp_runtime, **kwargs)

    # With no conditions the setting always holds.
    native.config_setting(
        name = name + "_has_csharp",
        values = {"rust_ffi.never": "set"} if csharp_compiler == [] else {},
        visibility = ["PUBLIC"],
    )

"""The toolchain that supplies `rustffi`, of the type `@rules_rust_ffi//toolchain:toolchain_type`."""

def _rust_ffi_toolchain_impl(ctx):
    return [platform_common.ToolchainInfo(rustffi = ctx.executable.rustffi)]

rust_ffi_toolchain = rule(
    implementation = _rust_ffi_toolchain_impl,
    doc = """Makes a `rustffi` binary available to the rules.

Name this target in a `toolchain()` whose `exec_compatible_with` says where the binary runs. It needs no
`target_compatible_with`: one binary generates for every platform.
""",
    attrs = {
        "rustffi": attr.label(
            doc = "The binary: one static file, with no runfiles.",
            allow_files = True,
            cfg = "exec",
            executable = True,
            mandatory = True,
        ),
    },
)

"""The host's rustc."""

load("//rust:rust_toolchain.bzl", "RustToolchainInfo")

def _system_rust_toolchain_impl(ctx):
    return [DefaultInfo(), RustToolchainInfo(
        compiler = RunInfo(args = ["rustc"]),
        default_edition = ctx.attrs.default_edition,
        nightly_features = True,
        panic_runtime = struct(value = "unwind"),
        rustc_env = {},
        rustc_target_triple = ctx.attrs.rustc_target_triple,
    )]

system_rust_toolchain = rule(
    impl = _system_rust_toolchain_impl,
    attrs = {
        "default_edition": attrs.string(),
        "rustc_target_triple": attrs.string(default = select({
            "prelude//cpu:arm64": "aarch64-unknown-linux-gnu",
            "prelude//cpu:x86_64": "x86_64-unknown-linux-gnu",
        })),
    },
    is_toolchain_rule = True,
)

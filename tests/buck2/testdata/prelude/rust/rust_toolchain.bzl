"""The Rust toolchain's provider."""

RustToolchainInfo = provider(
    doc = "The compiler and its settings.",
    fields = ["compiler", "default_edition", "nightly_features", "panic_runtime", "rustc_env", "rustc_target_triple", "sysroot_path"],
)

"""The provider that describes a crate."""

RustAnalyzerInfo = provider(
    doc = "A crate's settings.",
    fields = ["available_proc_macros", "crate", "crate_root", "edition", "env", "features", "rust_deps", "rustc_flags", "transitive_target_set"],
)

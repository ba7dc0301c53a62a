"""What a bindings target tells other rules."""

RustFfiInfo = provider(
    doc = "The files that `rust_ffi_bindings` generates. The fields are those of the Bazel provider, with artifacts for files.",
    fields = {
        "baseline": provider_field(Artifact),
        "bindings": provider_field(dict),
        "crate_name": provider_field(str),
        "files": provider_field(list),
        "triples": provider_field(list),
    },
)

BoundCrateInfo = provider(
    doc = "What the libraries and the layout tests of a bindings target need to know.",
    fields = [
        # The bound crate and then its dependencies, as crate.bzl describes them.
        "crates",
        # The name that C# loads the library by.
        "cs_library",
        # The triple that code is compiled for, or None if it is not known.
        "platform",
    ],
)

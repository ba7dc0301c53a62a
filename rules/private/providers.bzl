"""What the rules tell each other."""

RustFfiInfo = provider(
    doc = "The files that `rust_ffi_bindings` generates.",
    fields = {
        "baseline": "File: what `rustffi layout --json` writes. It is built only on demand.",
        "bindings": "dict[str, File]: the file to use for each of `c`, `cpp`, `python` and `csharp`; with several triples, the portable one.",
        "crate_name": "str: the bound crate's name.",
        "files": "list[struct]: every generated file, with `file`, `language`, `role` (`binding`, `layout_test` or `shim`) and `triple` (`None` for a portable file).",
        "triples": "list[str]: the platforms that the files are for.",
    },
)

BoundCrateInfo = provider(
    doc = "How a bindings target came by its crate.",
    fields = {
        "crate": "CrateSourcesInfo: the crate.",
        "cs_library": "str: the library that the C# source imports.",
        "rustffi": "File: the generator.",
        "wrapped": "bool: whether the library to link is a wrapper of ours, not the crate's own.",
    },
)

CrateSourcesInfo = provider(
    doc = "A crate and its dependencies, as the generator reads them.",
    fields = {
        "dependencies": "depset[struct]: the description of every transitive dependency.",
        "description": "struct or None: the crate's own description; see `describe_crate`.",
        "direct_ids": "list[str]: the crates that a target names by depending on this one.",
        "inputs": "depset[File]: what the crate and its dependencies may read.",
        "mappable": "bool: whether no string or file of settings can hold an output path, so that paths may be mapped.",
        "own_inputs": "depset[File]: what the crate alone may read.",
        "rust_deps": "DepInfo or None: the compiled dependencies.",
        "transitive": "depset[struct]: `description` and `dependencies` together.",
        "triple": "str or None: what the crate is compiled for; None for `srcs`.",
        "type": "str or None: the crate type; None for `srcs`.",
        "library": "File or None: the compiled crate.",
    },
)

PlatformTripleInfo = provider(
    doc = "The platform being built for.",
    fields = {
        "contradiction": "str or None: why the platform's ABI constraint and its Rust toolchain disagree.",
        "rust_triple": "str or None: the Rust toolchain's triple.",
        "triple": "str: the platform's triple, or empty where the constraints match none.",
    },
)

"""The attributes that the Bazel and Buck2 rules share, as data.

Each build system turns a `kind` into its own attribute type. The kinds are `string`, `string_list`,
`string_dict` and `string_list_dict`, and each defaults to its empty value.
"""

def _attribute(kind, doc, flag = None, in_baseline = False):
    return struct(kind = kind, doc = doc, flag = flag, in_baseline = in_baseline)

# What describes a crate that is given as `srcs`.
SOURCE_ATTRIBUTES = {
    "crate_features": _attribute("string_list", "With `srcs`: the features to turn on."),
    "crate_name": _attribute("string", "With `srcs`: the crate's name, which names the generated files. Defaults to the target's name, with `_` for `-`."),
    "edition": _attribute("string", "With `srcs`: the Rust edition. Defaults to `2021`."),
}

PLATFORM_ATTRIBUTES = {
    "target": _attribute("string", "The triple to lay types out for; `select()` works. Defaults to the platform being built for."),
    "targets": _attribute("string_list", "Several triples, or `[\"all\"]`, in place of `target`. Each gets its own files, and one portable set serves them all."),
}

# `in_baseline` marks the options that change the ABI baseline as well as the bindings.
OPTION_ATTRIBUTES = {
    "c_includes": _attribute("string_list", "Headers for the C and C++ headers to include, as `<x.h>` or `x.h`.", "--c-include"),
    "cpp_namespace": _attribute("string", "The C++ namespace. Defaults to the crate's name.", "--cpp-namespace"),
    "cs_class": _attribute("string", "The C# class that holds the functions. Defaults to `Native`.", "--cs-class"),
    "cs_library": _attribute("string", "The library that `DllImport` names. Defaults to the crate's name; `__Internal` suits iOS.", "--cs-library"),
    "cs_namespace": _attribute("string", "The C# namespace. Defaults to `Crate.Interop`.", "--cs-namespace"),
    "cs_visibility": _attribute("string", "`public` (the default) or `internal`, for the C# declarations.", "--cs-visibility"),
    "exclude": _attribute("string_list", "Path patterns of items to leave out. A pattern that matches nothing is an error.", "--exclude", True),
    "expose": _attribute("string_list", "Ordinary `pub` items to bind, as paths from the crate root, or `[\"*\"]` for the whole public API.", "--expose", True),
    "include": _attribute("string_list", "Path patterns of the only items to bind, with the types that they need. A pattern that matches nothing is an error.", "--include", True),
    "map_types": _attribute("string_list_dict", "Existing foreign types to use for Rust types, as `{\"crate::Vec2\": [\"c:vec2_t\", \"csharp:System.Numerics.Vector2\"]}`.", "--map-type"),
    "opaque": _attribute("string_list", "Path patterns of types whose fields stay hidden. A pattern that matches nothing is an error.", "--opaque", True),
    "preamble": _attribute("string_dict", "Text for the top of a language's file, keyed by `c`, `cpp`, `python` or `csharp`.", "--preamble"),
    "rename": _attribute("string_dict", "Foreign names for Rust paths, as `{\"crate::net::Config\": \"NetConfig\"}`.", "--rename", True),
    "type_prefix": _attribute("string", "A prefix for the name of every type.", "--type-prefix", True),
}

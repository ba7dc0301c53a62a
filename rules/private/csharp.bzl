"""The C# source and its native library, as rules_dotnet takes them."""

load("//rules/common:outputs.bzl", "shared_library_name")
load(":providers.bzl", "BoundCrateInfo", "RustFfiInfo")
load(":selection.bzl", "link_into")

def _csharp_impl(ctx):
    native_files = []
    runfiles = ctx.runfiles()
    if ctx.attr.library:
        # `DllImport` looks for the file by name.
        bound = ctx.attr.bindings[BoundCrateInfo]
        library = ctx.file.library
        name = shared_library_name(bound.cs_library, bound.crate.triple)
        native_files = [library if library.basename == name else link_into(ctx, ctx.label.name + ".native", library, name)]
        runfiles = ctx.runfiles(native_files).merge(ctx.attr.library[DefaultInfo].default_runfiles)
    return [
        DefaultInfo(files = depset([ctx.attr.bindings[RustFfiInfo].bindings["csharp"]]), runfiles = runfiles),
        OutputGroupInfo(native = native_files),
    ]

rust_ffi_csharp = rule(
    implementation = _csharp_impl,
    attrs = {"bindings": attr.label(providers = [RustFfiInfo]), "library": attr.label(allow_single_file = True)},
)

def csharp_bindings(name, bindings, library, common):
    """Declares the source as `name` and, where there is a library, that as `name_native`.

    Args:
      name: the source's name.
      bindings: the label of the generated files.
      library: the label of the shared library, or None.
      common: further attributes.
    """
    rust_ffi_csharp(name = name, bindings = bindings, library = library, **common)
    if library:
        native.filegroup(
            name = name + "_native",
            srcs = [name],
            output_group = "native",
            **{key: value for key, value in common.items() if not key.startswith("exec_")}
        )

"""The macros that users call."""

load("//rules/common:outputs.bzl", "LANGUAGES")
load(":bindings.bzl", "bindings")
load(":layout_tests.bzl", "layout_tests")
load(":libraries.bzl", "csharp_sources", "native_bindings", "shared_library")
load(":platform.bzl", "any_of", "only_on", "restrict")

# These reach every target that a macro makes.
_COMMON_ATTRIBUTES = [
    "default_target_platform",
    "exec_compatible_with",
    "labels",
    "metadata",
    "modifiers",
    "target_compatible_with",
    "visibility",
    "within_view",
]

def rust_ffi_bindings(name, cc_deps = [], py_deps = [], cs_deps = [], **kwargs):
    """Makes C, C++, Python and C# bindings for a Rust crate, and tests of their layouts.

    | Target | What it is |
    |---|---|
    | `NAME` | Every generated file, with the sub-targets `[c]`, `[cpp]`, `[python]`, `[csharp]` and `[baseline]`, and `RustFfiInfo` |
    | `NAME_cc` | A `cxx_library` of `PACKAGE/CRATE.h` and `PACKAGE/CRATE.hpp`, linked with the Rust code |
    | `NAME_py` | A `python_library` of `PACKAGE.CRATE`, with the shared library beside it |
    | `NAME_cs` | The C# source |
    | `NAME_cs_native` | The shared library that the C# source loads |
    | `NAME_layout_test` | A suite of `NAME_layout_test_rust`, `_c`, `_cpp`, `_python` and `_csharp` |

    Args:
      name: the name of the target that holds the files, and the start of the others'.
      cc_deps: libraries with the headers that `c_includes` names.
      py_deps: libraries with the Python types that `map_types` names.
      cs_deps: C# sources with the types that `map_types` names.
      **kwargs: the attributes of the bindings, and common ones such as `visibility` and `labels`.
    """
    generated = _generate(name, name, LANGUAGES, kwargs)
    _cc_library(name + "_cc", generated, cc_deps)
    _python_library(name + "_py", generated, py_deps)
    _csharp_sources(name + "_cs", generated, cs_deps)
    layout_tests(name + "_layout_test", generated.native, cc_deps, py_deps, cs_deps, generated.native_attributes)

# Each of the three takes the other languages' dependencies too, so that one set of arguments suits all four macros.

def cc_from_rust(name, cc_deps = [], py_deps = [], cs_deps = [], **kwargs):
    """Makes only the `cxx_library` of `rust_ffi_bindings`.

    Args:
      name: the library's name. The generated files are `NAME.files`.
      cc_deps: libraries with the headers that `c_includes` names.
      py_deps: has no effect here.
      cs_deps: has no effect here.
      **kwargs: as for `rust_ffi_bindings`.
    """
    _ = (py_deps, cs_deps)  # @unused
    _cc_library(name, _generate(name, name + ".files", ["c", "cpp"], kwargs), cc_deps)

def py_ctypes_from_rust(name, cc_deps = [], py_deps = [], cs_deps = [], **kwargs):
    """Makes only the `python_library` of `rust_ffi_bindings`.

    Args:
      name: the library's name. The generated files are `NAME.files`.
      cc_deps: has no effect here.
      py_deps: libraries with the Python types that `map_types` names.
      cs_deps: has no effect here.
      **kwargs: as for `rust_ffi_bindings`.
    """
    _ = (cc_deps, cs_deps)  # @unused
    _python_library(name, _generate(name, name + ".files", ["python"], kwargs), py_deps)

def cs_from_rust(name, cc_deps = [], py_deps = [], cs_deps = [], **kwargs):
    """Makes only the C# source of `rust_ffi_bindings`, and its shared library `NAME_native`.

    Args:
      name: the name of the source's target. The generated files are `NAME.files`.
      cc_deps: has no effect here.
      py_deps: has no effect here.
      cs_deps: C# sources with the types that `map_types` names.
      **kwargs: as for `rust_ffi_bindings`.
    """
    _ = (cc_deps, py_deps)  # @unused
    _csharp_sources(name, _generate(name, name + ".files", ["csharp"], kwargs), cs_deps)

def _generate(name, files_name, languages, kwargs):
    """Declares the generated files and the Rust library that goes with them."""
    kwargs = {key: value for key, value in kwargs.items() if value != None}
    crate = kwargs.get("crate")
    kwargs["target_compatible_with"] = kwargs.get("target_compatible_with", []) + any_of(kwargs.pop("compatible_with", []))
    bindings(
        name = files_name,
        public_name = name,
        languages = languages,
        rust_toolchain = None if crate == None else "toolchains//:rust",
        **kwargs
    )

    common = {key: kwargs[key] for key in _COMMON_ATTRIBUTES if key in kwargs}
    native_attributes = restrict(common, only_on(kwargs.get("target", ""), kwargs.get("targets", [])))
    hidden = native_attributes | {"visibility": []}
    native_target = ":" + name + ".native"
    native_bindings(name = name + ".native", bindings = ":" + files_name, **hidden)

    library = crate
    if crate != None and kwargs.get("expose", []) != []:
        library = ":" + name + ".shim"
        native.rust_library(
            name = name + ".shim",
            crate = _identifier(package_name() + "_" + name + "_shim"),
            crate_root = "shim.rs",
            edition = "2021",
            mapped_srcs = {native_target + "[rust_shim]": "shim.rs"},
            rustc_flags = ["--cap-lints=allow"],
            deps = [crate],
            **hidden
        )

    # With no library there is nothing for another platform's layouts to meet.
    return struct(
        attributes = common if library == None else native_attributes,
        files = ":" + files_name if library == None else native_target,
        library = library,
        native = native_target,
        native_attributes = native_attributes,
    )

def _identifier(text):
    return "_" + "".join([letter if letter.isalnum() else "_" for letter in text.elems()])

def _cc_library(name, generated, deps):
    native.cxx_library(
        name = name,
        exported_headers = [generated.files + "[c]", generated.files + "[cpp]"],
        exported_deps = ([] if generated.library == None else [generated.library]) + deps,
        **generated.attributes
    )

def _python_library(name, generated, deps):
    resources = []
    if generated.library != None:
        shared_library(name = name + ".shared", bindings = generated.native, library = generated.library, **(generated.attributes | {"visibility": []}))
        resources = [":" + name + ".shared"]
    native.python_library(name = name, srcs = [generated.files + "[python]"], resources = resources, deps = deps, **generated.attributes)

def _csharp_sources(name, generated, deps):
    libraries = []
    if generated.library != None:
        shared_library(name = name + "_native", bindings = generated.native, library = generated.library, for_csharp = True, **generated.attributes)
        libraries = [":" + name + "_native"]
    csharp_sources(name = name, srcs = [generated.files + "[csharp]"] + deps, libraries = libraries, **generated.attributes)

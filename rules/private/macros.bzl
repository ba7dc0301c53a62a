"""The macros that users call."""

load("//rules/common:outputs.bzl", "LANGUAGES")
load(":bindings.bzl", "BINDING_ATTRIBUTES", "rust_ffi_files")
load(":cc.bzl", "cc_bindings")
load(":csharp.bzl", "csharp_bindings")
load(":layout_tests.bzl", "layout_tests")
load(":library.bzl", "rust_libraries", "wrapper_name")
load(":python.bzl", "python_bindings")
load(":requirements.bzl", "condition_setting", "platform_is_requested", "requires")

def rust_ffi_bindings(name, cc_deps = [], py_deps = [], cs_deps = [], **kwargs):
    """Generates C, C++, Python and C# bindings for a Rust crate, with tests that prove their layouts.

    | Target | What it is |
    |---|---|
    | `NAME` | Every generated file, under `NAME/TRIPLE/`, with `RustFfiInfo` and the output groups `c`, `cpp`, `python`, `csharp`, `rust`, `layout_tests` and `baseline` |
    | `NAME_cc` | A `cc_library` with `PACKAGE/CRATE.h` and `PACKAGE/CRATE.hpp`, linked with the Rust code |
    | `NAME_py` | A `py_library` with the module `PACKAGE.CRATE`, which finds the shared library in the runfiles |
    | `NAME_cs` | The C# source, for `srcs` of `csharp_library`, with the shared library in its runfiles |
    | `NAME_cs_native` | That shared library, for `native` of `import_library` |
    | `NAME_layout_test` | A `test_suite` of `NAME_layout_test_rust`, `_c`, `_cpp`, `_python` and `_csharp` |

    Args:
      name: the name of the generated files' target, and the start of the others'.
      cc_deps: C and C++ libraries with the headers that `c_includes` names.
      py_deps: Python libraries that `preamble` or `map_types` refers to.
      cs_deps: C# files and assemblies that the C# layout test needs for `preamble` or `map_types`.
      **kwargs: `crate` or `srcs`, the platform and the options. Attributes that every rule has, such as
        `tags`, `visibility`, `testonly` and `target_compatible_with`, reach every target.
    """
    parts = _declare(name, name, LANGUAGES, ["static", "shared"], kwargs)
    cc_bindings(name + "_cc", name, parts.static + cc_deps, parts.linking, parts.linking_helper)
    python_bindings(name + "_py", name, parts.shared, py_deps, parts.linking, parts.linking_helper)
    csharp_bindings(name + "_cs", name, parts.shared, parts.linking)
    deps = {"cc_deps": cc_deps, "cs_deps": cs_deps, "py_deps": py_deps}
    layout_tests(name + "_layout_test", name, deps, parts.running, as_helper(parts.running))

# Each of the three takes the other languages' dependencies too, so that one set of arguments suits all four macros.

# buildifier: disable=unused-variable
def cc_from_rust(name, cc_deps = [], py_deps = [], cs_deps = [], **kwargs):
    """Makes only the `cc_library` of `rust_ffi_bindings`. The generated files are in `NAME.files`.

    Args:
      name: the library's name.
      cc_deps: C and C++ libraries with the headers that `c_includes` names.
      py_deps: has no effect here.
      cs_deps: has no effect here.
      **kwargs: as for `rust_ffi_bindings`.
    """
    parts = _declare(name, name + ".files", ["c", "cpp"], ["static"], kwargs)
    cc_bindings(name, name + ".files", parts.static + cc_deps, parts.linking, parts.linking_helper)

# buildifier: disable=unused-variable
def py_ctypes_from_rust(name, cc_deps = [], py_deps = [], cs_deps = [], **kwargs):
    """Makes only the `py_library` of `rust_ffi_bindings`. The generated files are in `NAME.files`.

    Args:
      name: the library's name.
      cc_deps: has no effect here.
      py_deps: Python libraries that `preamble` or `map_types` refers to.
      cs_deps: has no effect here.
      **kwargs: as for `rust_ffi_bindings`.
    """
    parts = _declare(name, name + ".files", ["python"], ["shared"], kwargs)
    python_bindings(name, name + ".files", parts.shared, py_deps, parts.linking, parts.linking_helper)

# buildifier: disable=unused-variable
def cs_from_rust(name, cc_deps = [], py_deps = [], cs_deps = [], **kwargs):
    """Makes only the C# source of `rust_ffi_bindings`, and its library as `NAME_native`. The generated files are in `NAME.files`.

    Args:
      name: the source's name.
      cc_deps: has no effect here.
      py_deps: has no effect here.
      cs_deps: has no effect here.
      **kwargs: as for `rust_ffi_bindings`.
    """
    parts = _declare(name, name + ".files", ["csharp"], ["shared"], kwargs)
    csharp_bindings(name, name + ".files", parts.shared, parts.linking)

def split_attributes(kwargs):
    """Returns the attributes that describe the bindings, and the rest. Unset ones are in neither."""
    given = {key: value for key, value in kwargs.items() if value != None}
    return (
        {key: value for key, value in given.items() if key in BINDING_ATTRIBUTES},
        {key: value for key, value in given.items() if key not in BINDING_ATTRIBUTES},
    )

def as_helper(common):
    """Returns the attributes of a target that is built only when another needs it."""
    return dict(common, tags = [tag for tag in common.get("tags", []) if tag != "manual"] + ["manual"])

def _declare(name, files, languages, library_kinds, kwargs):
    """Declares the generated files and the Rust libraries, and returns what the targets above them need."""
    own, common = split_attributes(kwargs)
    rust_ffi_files(name = files, default_crate_name = name, folder = name, languages = languages, wrapper_name = wrapper_name(name), **(own | common))

    running = _on_requested_platform(name, own, common)
    if "crate" not in own:
        # With no library attached nothing is linked, so the files are usable whatever they are for.
        return struct(static = [], shared = None, linking = common, linking_helper = as_helper(common), running = running)
    rust_libraries(name, library_kinds, files, own["crate"], as_helper(running))
    return struct(static = [name + ".static"], shared = name + ".shared", linking = running, linking_helper = as_helper(running), running = running)

def _on_requested_platform(name, own, common):
    """Returns attributes that skip a target unless the bindings are for the platform being built for."""
    if "target" not in own and "targets" not in own:
        return common

    # A condition must have a value on every platform, so it cannot be incompatible with any.
    condition = as_helper({key: common[key] for key in ["compatible_with", "tags", "testonly", "visibility"] if key in common})
    platform_is_requested(name = name + ".platform", target = own.get("target"), targets = own.get("targets"), **condition)
    condition_setting(name = name + ".platform_matches", flag = name + ".platform", **{key: value for key, value in condition.items() if key != "compatible_with"})
    return requires(common, "platform_named_by_the_target_attribute", ":{}.platform_matches".format(name))

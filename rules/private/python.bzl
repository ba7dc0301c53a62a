"""The Python library."""

load("@rules_python//python:py_library.bzl", "py_library")
load(":providers.bzl", "RustFfiInfo")
load(":runfiles.bzl", "package_runfiles_key")
load(":selection.bzl", "link_into")

def _module_impl(ctx):
    info = ctx.attr.bindings[RustFfiInfo]
    generated = info.bindings["python"]

    # The module must be in the package itself, since a second import root would hide the package's other
    # modules. Only one target on a crate can have an output there; the others get a link in the runfiles,
    # which rules_python leaves out of a zip. `NAME/` stays out, where it would hide a module `NAME`.
    if ctx.attr.bindings.label.name == info.crate_name + "_ffi":
        module = ctx.actions.declare_file(generated.basename)
        ctx.actions.symlink(output = module, target_file = generated)
        links = {}
    else:
        module = link_into(ctx, ctx.label.name, generated)
        links = {package_runfiles_key(ctx, ctx.label, module.basename): module}

    runfiles = ctx.runfiles(files = ctx.files.library, root_symlinks = links)
    if ctx.attr.library:
        runfiles = runfiles.merge(ctx.attr.library[DefaultInfo].default_runfiles)
    return [DefaultInfo(files = depset([module]), runfiles = runfiles)]

_module = rule(
    implementation = _module_impl,
    attrs = {"bindings": attr.label(providers = [RustFfiInfo]), "library": attr.label()},
)

def python_bindings(name, bindings, library, deps, common, helper):
    """Declares the `py_library`.

    Args:
      name: its name.
      bindings: the label of the generated files.
      library: the label of the shared library, or None.
      deps: what the module imports.
      common: its further attributes.
      helper: attributes for the targets behind it.
    """
    module = name + ".module"
    _module(name = module, bindings = bindings, library = library, **helper)
    package = native.package_name()
    py_library(
        name = name,
        srcs = [module],
        data = [module],
        # The repository's root, so that the import path is the same when another module depends on it.
        imports = ["/".join([".."] * len(package.split("/"))) if package else "."],
        deps = deps,
        **common
    )

"""One crate's settings, and the flags of `rustffi` that spell them."""

load("//rules/common:arguments.bzl", "crate_arguments")

def describe_crate(*, id, name, edition, root, root_path = "", features = (), uses = (), flags = (), flag_files = (), env = (), env_files = (), out_dir = None, proc_macro = False):
    """Returns a crate's description, which is hashable so that it can stand in a depset.

    Args:
      id: the name by which other crates' `uses` refer to it.
      name: the crate's name.
      edition: its edition.
      root: the File of its root, or a directory that holds it.
      root_path: the root's path in that directory.
      features: the features that are on.
      uses: a `(name, id)` pair for each direct dependency.
      flags: further flags of rustc.
      flag_files: Files with one such flag a line.
      env: a `(name, value)` pair for each variable that `env!` sees.
      env_files: Files with more variables.
      out_dir: the directory that its build script wrote.
      proc_macro: whether it is a procedural macro.
    """
    return struct(
        id = id,
        name = name,
        edition = edition,
        root = root,
        root_path = root_path,
        features = tuple(features),
        uses = tuple(uses),
        flags = tuple(flags),
        flag_files = tuple(flag_files),
        env = tuple(env),
        env_files = tuple(env_files),
        out_dir = out_dir,
        proc_macro = proc_macro,
    )

# The functions below run as `map_each`, where Bazel maps the paths that they read.

def bound_crate_arguments(crate):
    """Returns the flags and the INPUT for the crate that is being bound."""
    return _settings(crate) + [_root(crate)]

def dependency_arguments(crate):
    """Returns the flags for a dependency.

    Args:
      crate: its description.

    Returns:
      The flags, less any variable with a line break, which a param file cannot hold.
    """
    arguments = ["--dep={}={}".format(crate.id, _root(crate))]
    if crate.proc_macro:
        arguments.append("--proc-macro")
    return arguments + [argument for argument in _settings(crate) if "\n" not in argument]

def _root(crate):
    return crate.root.path + "/" + crate.root_path if crate.root_path else crate.root.path

def _settings(crate):
    return (
        crate_arguments(crate.name, crate.edition, crate.features, crate.uses) +
        ["--rustc-flag=" + flag for flag in crate.flags] +
        ["--rustc-flags-file=" + file.path for file in crate.flag_files] +
        ["--env={}={}".format(name, value) for name, value in crate.env] +
        (["--env=OUT_DIR=${pwd}/" + crate.out_dir.path] if crate.out_dir else []) +
        ["--env-file=" + file.path for file in crate.env_files]
    )

"""Where files are at run time."""

def runfiles_key(ctx, file):
    """Returns the path of `file` from the root of the runfiles."""
    if file.short_path.startswith("../"):
        return file.short_path[len("../"):]
    return ctx.workspace_name + "/" + file.short_path

def package_runfiles_key(ctx, label, name):
    """Returns the path, from the root of the runfiles, of a file `name` in the package of `label`."""
    return "/".join([part for part in [label.repo_name or ctx.workspace_name, label.package, name] if part])

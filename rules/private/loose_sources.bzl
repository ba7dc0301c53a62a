"""Makes a crate of the files in `srcs`."""

load("//rules/common:checks.bzl", "source_crate_name", "source_edition", "source_root_index")
load(":description.bzl", "describe_crate")
load(":providers.bzl", "CrateSourcesInfo")

def loose_sources(ctx):
    """Describes the crate of a bindings target that has `srcs`.

    Args:
      ctx: the rule's context.

    Returns:
      A CrateSourcesInfo.
    """
    name = source_crate_name(ctx.attr.crate_name, ctx.attr.default_crate_name)
    root = ctx.file.crate_root or _infer_root(ctx.files.srcs, name)
    sources = _side_by_side(ctx, depset([root] + ctx.files.srcs).to_list())
    inputs = depset(sources.values())
    return CrateSourcesInfo(
        dependencies = depset(),
        description = describe_crate(
            id = name,
            name = name,
            edition = source_edition(ctx.attr.edition),
            root = sources[root],
            features = ctx.attr.crate_features,
            # The generator assumes a release build, and the layout test must too.
            flags = ["-Copt-level=3"],
        ),
        inputs = inputs,
        mappable = True,
        own_inputs = inputs,
        rust_deps = None,
        triple = None,
        type = None,
    )

def _infer_root(files, name):
    rust = [file for file in files if file.extension == "rs"]
    if not rust:
        fail("`srcs` holds no .rs file.")
    return rust[source_root_index([file.short_path for file in rust], name)]

def _side_by_side(ctx, files):
    """Maps each file to the one to read: `mod` finds generated and checked-in files only in one tree."""
    if len({file.root.path: None for file in files}) == 1:
        return {file: file for file in files}
    links = {}
    for file in files:
        links[file] = ctx.actions.declare_file("{}/srcs/{}".format(ctx.attr.folder, file.short_path.removeprefix("../")))
        ctx.actions.symlink(output = links[file], target_file = file)
    return links

"""Chooses among a bindings target's files."""

load(":providers.bzl", "RustFfiInfo")

def file_for(bindings, language, role, triple):
    """Returns one generated file, and refuses to mix platforms.

    Args:
      bindings: the Target that generated it.
      language: the file's language.
      role: `binding`, `layout_test` or `shim`.
      triple: the platform that it will be built for.

    Returns:
      The File, or None if there is none of that kind.
    """
    require_triple(bindings, triple)
    for entry in bindings[RustFfiInfo].files:
        if (entry.language, entry.role, entry.triple) == (language, role, triple):
            return entry.file
    return None

def require_triple(bindings, triple):
    """Fails unless the Target `bindings` has layouts for `triple`."""
    triples = bindings[RustFfiInfo].triples
    if triple not in triples:
        fail("{} has layouts for {}, which would be wrong in code built for {}. Change its `target`, or build with --platforms.".format(
            bindings.label,
            ", ".join(triples),
            triple or "this platform",
        ))

def link_into(ctx, folder, file, name = None):
    """Gives a file another place.

    Args:
      ctx: the rule's context.
      folder: a path in the rule's package.
      file: the File.
      name: its new name, if not the old one.

    Returns:
      The link.
    """
    link = ctx.actions.declare_file(folder + "/" + (name or file.basename))
    ctx.actions.symlink(output = link, target_file = file)
    return link

"""The enum's one value that is modelled."""

MetadataKind = lambda name: {"fast": name}[name]  # buildifier: disable=name-conventions

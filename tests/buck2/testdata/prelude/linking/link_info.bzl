"""The enum's one value that is modelled."""

LinkStrategy = lambda name: {"static_pic": name}[name]  # buildifier: disable=name-conventions

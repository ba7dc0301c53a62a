"""The command line of `rustffi`, for both build systems."""

load(":attributes.bzl", "OPTION_ATTRIBUTES")

def option_arguments(attrs, baseline = False):
    """Returns the flags for a rule's options. No flag holds a line break.

    Args:
      attrs: the rule's attribute values, with a field for each of `OPTION_ATTRIBUTES`.
      baseline: whether the flags are for `rustffi layout`, which takes fewer.

    Returns:
      A list of strings.
    """
    arguments = []
    for name, option in OPTION_ATTRIBUTES.items():
        if option.in_baseline or not baseline:
            for value in _flag_values(name, option.kind, getattr(attrs, name)):
                if "\n" in value:
                    fail("`{}` holds a line break, in {}.".format(name, repr(value)))
                arguments.append(option.flag + "=" + value)
    return arguments

def _flag_values(name, kind, value):
    if not value:
        return []
    if name == "preamble":
        return [language + "=" + line for language, text in value.items() for line in text.splitlines()]
    if name == "expose":
        return [",".join(value)]
    if kind == "string_dict":
        return [key + "=" + item for key, item in value.items()]
    if kind == "string_list_dict":
        return [key + "=" + item for key, items in value.items() for item in items]
    return value if kind == "string_list" else [value]

def generate_arguments(languages, triples, layout_tests):
    """Returns the start of a `rustffi generate` command.

    Args:
      languages: values of `--lang`.
      triples: the platforms to generate for.
      layout_tests: whether to write the layout tests too.

    Returns:
      A list of strings.
    """
    arguments = ["generate", "--lang=" + ",".join(languages)] + _target_arguments(triples)
    return arguments if layout_tests else arguments + ["--no-layout-tests"]

def baseline_arguments(triples):
    """Returns the start of the command that writes the ABI baseline of `triples`."""
    return ["layout", "--json"] + _target_arguments(triples)

def _target_arguments(triples):
    return ["--target=" + triple for triple in triples]

def crate_arguments(name, edition, features = (), uses = ()):
    """Returns the flags that describe the bound crate or, after `--dep`, a dependency.

    Args:
      name: the crate's name.
      edition: its edition.
      features: the features that are on.
      uses: a `(name, dependency ID)` pair for each direct dependency.

    Returns:
      A list of strings.
    """
    arguments = ["--crate-name=" + name, "--edition=" + edition]
    if features:
        arguments.append("--features=" + ",".join(features))
    return arguments + ["--uses={}={}".format(alias, dependency) for alias, dependency in uses]

def dependency_id(label):
    """Returns the ID of the crate at `label`, which is free of the `=` that ends an ID."""
    return str(label).replace("%", "%25").replace("=", "%3D")

"""Defaults and checks for attribute values. Each failure names the attribute."""

load(":outputs.bzl", "BINDING_LANGUAGES")
load(":platforms.bzl", "PLATFORMS")

_EDITIONS = ["2015", "2018", "2021", "2024"]
_PUNCTUATION = " !\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~\t\r\n"

def requested_triples(target, targets):
    """Checks `target` and `targets`.

    Args:
      target: the attribute's value.
      targets: the attribute's value.

    Returns:
      The triples that they name, each once; none where both are unset.
    """
    if target and targets:
        fail("Set `target` or `targets`, not both.")
    if targets == ["all"]:
        return list(PLATFORMS.keys())
    triples = [target] if target else list({triple: None for triple in targets}.keys())
    for triple in triples:
        if triple not in PLATFORMS:
            fail("`{}` names the unknown triple {}. The known ones are {}.".format(
                "target" if target else "targets",
                repr(triple),
                ", ".join(PLATFORMS.keys()),
            ))
    return triples

def source_crate_name(crate_name, target_name):
    """Names a crate that is given as `srcs`.

    Args:
      crate_name: the attribute's value.
      target_name: the name that the user gave the target.

    Returns:
      The crate's name.
    """
    name = crate_name or target_name.replace("-", "_")
    if name[0].isdigit() or [c for c in name.elems() if c in _PUNCTUATION]:
        fail("{} cannot name a crate. Set `crate_name` to a Rust identifier.".format(repr(name)))
    return name

def source_edition(edition):
    """Checks the `edition` of a crate that is given as `srcs`.

    Args:
      edition: the attribute's value.

    Returns:
      The edition to use.
    """
    if edition and edition not in _EDITIONS:
        fail("`edition` is {}, but must be one of {}.".format(repr(edition), ", ".join(_EDITIONS)))
    return edition or "2021"

def source_root_index(paths, crate_name):
    """Finds the crate root: the only file, else the outermost `lib.rs`, `CRATE.rs` or `main.rs`.

    Args:
      paths: the paths of the Rust files in `srcs`.
      crate_name: the crate's name.

    Returns:
      The root's index in `paths`.
    """
    if len(paths) == 1:
        return 0
    for name in ["lib.rs", crate_name + ".rs", "main.rs"]:
        found = sorted([(path.count("/"), i) for i, path in enumerate(paths) if path.split("/")[-1] == name])
        if len(found) > 1 and found[0][0] == found[1][0]:
            break
        if found:
            return found[0][1]
    fail("It is not clear which file of `srcs` is the crate's root. Set `crate_root`.")

def check_options(attrs):
    """Fails on an option whose value is wrong whatever the crate holds.

    Args:
      attrs: the rule's attribute values, with a field for each of `OPTION_ATTRIBUTES`.
    """
    if attrs.cs_visibility and attrs.cs_visibility not in ["public", "internal"]:
        fail("`cs_visibility` is {}, but must be \"public\" or \"internal\".".format(repr(attrs.cs_visibility)))
    if attrs.cs_library and "/" in attrs.cs_library:
        fail("`cs_library` is {}, but must be a library's name, not a path.".format(repr(attrs.cs_library)))
    for language in attrs.preamble.keys():
        _check_language("preamble", language)
    for mappings in attrs.map_types.values():
        for mapping in mappings:
            language, _, name = mapping.partition(":")
            if not name:
                fail("`map_types` holds {}, but takes LANGUAGE:TYPE, such as \"c:vec2_t\".".format(repr(mapping)))
            _check_language("map_types", language)

def _check_language(attribute, language):
    if language not in BINDING_LANGUAGES:
        fail("`{}` names the language {}, but takes {}.".format(attribute, repr(language), ", ".join(BINDING_LANGUAGES)))

"""Triples, in terms of the prelude's constraints."""

load("//rules/common:platforms.bzl", "PLATFORMS")

_ABIS = ["gnu", "msvc", "musl"]

def _expressible():
    """Returns the platforms that the prelude has constraints for."""
    return {triple: row for triple, row in PLATFORMS.items() if row.buck2_cpu and row.buck2_os}

def _siblings(row):
    """Returns the platforms that differ from `row` at most in their ABI, the default one first."""
    return {
        triple: other
        for triple, other in _expressible().items()
        if (other.buck2_cpu, other.buck2_os) == (row.buck2_cpu, row.buck2_os)
    }

def _by_abi(row):
    siblings = _siblings(row)
    default = siblings.keys()[0]
    if not row.abi:
        return default
    branches = {"prelude//abi:" + abi: None for abi in _ABIS}
    branches.update({"prelude//abi:" + other.abi: triple for triple, other in siblings.items()})
    return select(branches | {"DEFAULT": default})

def platform_triple():
    """Finds the target platform's triple.

    Returns:
      A `select()` of the triple, which is None for an unknown platform.
    """
    systems = {}
    for row in _expressible().values():
        systems.setdefault("prelude//os:" + row.buck2_os, {"DEFAULT": None})["prelude//cpu:" + row.buck2_cpu] = _by_abi(row)
    return select({system: select(cpus) for system, cpus in systems.items()} | {"DEFAULT": None})

def platform_abi():
    """Returns a `select()` of the target platform's ABI, which is empty where it has none."""
    return select({"prelude//abi:" + abi: abi for abi in _ABIS} | {"DEFAULT": ""})

def only_on(target, targets):
    """Returns the `compatible_with` of what links or runs bindings for these platforms.

    That attribute needs any one entry to hold, so it stays right where `targets` is a sum of selects.

    Args:
      target: the attribute's value, which may be a `select()`.
      targets: the attribute's value, which may be a `select()`.

    Returns:
      Settings that fail only where the target platform is a known one that is not named.
    """

    def setting(platform, triples):
        if platform == None:
            return []
        return ["prelude//os:" + PLATFORMS[platform].buck2_os if platform in triples else "prelude//:none"]

    def settings(triples):
        # Analysis deals with "all" and with a misspelt triple.
        if not triples or [triple for triple in triples if triple not in PLATFORMS]:
            return []
        return select_map(platform_triple(), lambda platform: setting(platform, triples), recurse = True)

    return select_map(target, lambda triple: settings([triple]), recurse = True) + select_map(targets, settings, recurse = True)

# buildifier: disable=unnamed-macro
def declare_platforms():
    """Declares a platform TRIPLE and a `config_setting` is_TRIPLE for each triple."""
    for triple, row in _expressible().items():
        system = ["prelude//cpu:" + row.buck2_cpu, "prelude//os:" + row.buck2_os]
        abi = ["prelude//abi:" + row.abi] if row.abi else []
        native.platform(name = triple, constraint_values = system + abi, visibility = ["PUBLIC"])

        # The prelude's default platform names no ABI, so the default triple's setting asks for none.
        is_default = _siblings(row).keys()[0] == triple
        native.config_setting(name = "is_" + triple, constraint_values = system + ([] if is_default else abi), visibility = ["PUBLIC"])

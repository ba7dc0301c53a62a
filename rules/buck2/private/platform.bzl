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
    """Returns the `target_compatible_with` of what links or runs bindings for these platforms.

    Args:
      target: the attribute's value, which may be a `select()`.
      targets: the attribute's value, which may be a `select()`.

    Returns:
      Constraints that hold where no triple is named, or the target platform is one of those named.
    """

    def constraints(triples):
        if not triples or triples == ["all"]:
            return []
        return select_map(platform_triple(), lambda triple: [] if triple in triples else ["prelude//:none"])

    return select_map(target, lambda triple: constraints([triple] if triple else [])) + select_map(targets, constraints)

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

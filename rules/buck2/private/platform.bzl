"""Triples, in terms of the prelude's constraints."""

load("//rules/common:platforms.bzl", "PLATFORMS")

_ABIS = ["gnu", "msvc", "musl"]
_NEVER = ["prelude//:none"]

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
      Constraints that fail where the target platform is a known one that is not named.
      Analysis refuses the mismatches that remain.
    """

    def constraints(triples):
        if not triples or [triple for triple in triples if triple not in PLATFORMS]:
            return []
        return select_map(platform_triple(), lambda platform: [] if platform in triples + [None] else _NEVER, recurse = True)

    # `select_map` sees each term of a sum alone, and a platform need be in only one of them.
    is_sum = " + " in repr(select_map(targets, lambda _: None, recurse = True))
    by_targets = [] if is_sum else select_map(targets, constraints, recurse = True)
    return select_map(target, lambda triple: constraints([triple]), recurse = True) + by_targets

def any_of(settings):
    """Returns a `compatible_with` as a `target_compatible_with`, since no target may have both."""
    return select_map(settings, lambda keys: select({key: [] for key in keys} | {"DEFAULT": _NEVER}) if keys else [], recurse = True)

def restrict(attributes, constraints):
    """Adds to `target_compatible_with`. Buck2 skips a target only for its own constraints, and fails for a dependency's."""
    return attributes | {"target_compatible_with": attributes["target_compatible_with"] + constraints}

def _all_of_impl(ctx):
    constraints = {}
    for setting in ctx.attrs.settings:
        constraints.update(setting[ConfigurationInfo].constraints)
    configuration = ConfigurationInfo(constraints = constraints, values = {})
    return [DefaultInfo(), configuration, PlatformInfo(label = str(ctx.label.raw_target()), configuration = configuration)]

# `platform` and `config_setting` take constraint values, whose labels differ between versions of the
# prelude. The settings that wrap them have kept their names.
_all_of = rule(
    impl = _all_of_impl,
    attrs = {"settings": attrs.list(attrs.dep(providers = [ConfigurationInfo]))},
    is_configuration_rule = True,
)

# buildifier: disable=unnamed-macro
def declare_platforms():
    """Declares a platform TRIPLE and a `select()` key is_TRIPLE for each triple."""
    for triple, row in _expressible().items():
        system = ["prelude//cpu:" + row.buck2_cpu, "prelude//os:" + row.buck2_os]
        abi = ["prelude//abi:" + row.abi] if row.abi else []
        _all_of(name = triple, settings = system + abi, visibility = ["PUBLIC"])

        # The prelude's default platform names no ABI, so the default triple's setting asks for none.
        is_default = _siblings(row).keys()[0] == triple
        _all_of(name = "is_" + triple, settings = system + ([] if is_default else abi), visibility = ["PUBLIC"])

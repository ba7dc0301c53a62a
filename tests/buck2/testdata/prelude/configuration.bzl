"""Constraints and platforms."""

_ConstraintValueInfo = provider(doc = "Marks a value, as opposed to a config_setting that holds one.", fields = [])

def _constraint_impl(ctx):
    return [DefaultInfo(sub_targets = {
        value: [DefaultInfo(), ConfigurationInfo(constraints = {ctx.label.name: value}, values = {}), _ConstraintValueInfo()]
        for value in ctx.attrs.values
    })]

constraint = rule(impl = _constraint_impl, attrs = {"values": attrs.list(attrs.string())}, is_configuration_rule = True)

def _union_impl(ctx):
    constraints = dict(ctx.attrs.values)
    for value in ctx.attrs.constraint_values:
        constraints.update(value[ConfigurationInfo].constraints)
    return [DefaultInfo(), ConfigurationInfo(constraints = constraints, values = {})]

config_setting = rule(impl = _union_impl, is_configuration_rule = True, attrs = {
    "constraint_values": attrs.list(attrs.dep(providers = [_ConstraintValueInfo]), default = []),
    "values": attrs.dict(attrs.string(), attrs.string(), default = {}),
})
platform = config_setting

"""Constraints and platforms."""

def _constraint_value_impl(ctx):
    return [DefaultInfo(), ConfigurationInfo(constraints = {ctx.attrs.constraint_setting: ctx.label.name})]

constraint_value = rule(impl = _constraint_value_impl, attrs = {"constraint_setting": attrs.string()})

def _union_impl(ctx):
    constraints = dict(ctx.attrs.values)
    for value in ctx.attrs.constraint_values:
        constraints.update(value[ConfigurationInfo].constraints)
    return [DefaultInfo(), ConfigurationInfo(constraints = constraints)]

config_setting = rule(impl = _union_impl, attrs = {
    "constraint_values": attrs.list(attrs.dep(providers = [ConfigurationInfo]), default = []),
    "values": attrs.dict(attrs.string(), attrs.string(), default = {}),
})
platform = config_setting

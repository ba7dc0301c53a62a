"""Python, whose programs run from a tree of links."""

load(":general.bzl", "LABELS", "named", "under")

_PythonInfo = provider(doc = "The modules and resources of a library and those below it.", fields = ["files"])

def _base(ctx):
    return ctx.label.package if ctx.attrs.base_module == None else ctx.attrs.base_module.replace(".", "/")

def _files(ctx, own):
    files = under(_base(ctx), own)
    for dep in ctx.attrs.deps:
        files.update(dep[_PythonInfo].files)
    return files

def _python_binary_impl(ctx):
    tree = ctx.actions.symlinked_dir("link-tree", _files(ctx, named([ctx.attrs.main])))
    module = (_base(ctx) + "/" + ctx.attrs.main.short_path).lstrip("/").removesuffix(".py").replace("/", ".")
    return [DefaultInfo(default_output = tree), RunInfo(args = ["env", cmd_args(tree, format = "PYTHONPATH={}"), "python3", "-B", "-m", module])]

_COMMON = LABELS | {
    "base_module": attrs.option(attrs.string(), default = None),
    "deps": attrs.list(attrs.dep(providers = [_PythonInfo]), default = []),
}
_SOURCES = attrs.list(attrs.source(), default = [])

python_library = rule(
    impl = lambda ctx: [DefaultInfo(), _PythonInfo(files = _files(ctx, named(ctx.attrs.srcs) | named(ctx.attrs.resources)))],
    attrs = _COMMON | {"resources": _SOURCES, "srcs": _SOURCES},
)

python_binary = rule(impl = _python_binary_impl, attrs = _COMMON | {"main": attrs.source()})

python_bootstrap_binary = rule(
    impl = lambda ctx: [DefaultInfo(), RunInfo(args = ["python3", ctx.attrs.main])],
    attrs = {"main": attrs.source()},
)

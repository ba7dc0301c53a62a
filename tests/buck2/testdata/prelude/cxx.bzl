"""C and C++."""

load(":general.bzl", "LABELS", "named", "runnable", "under")

CxxInfo = provider(doc = "What a library gives to those above it.", fields = ["archives", "headers"])

def _merge(ctx, headers, deps):
    namespace = ctx.label.package if ctx.attrs.header_namespace == None else ctx.attrs.header_namespace
    info = CxxInfo(archives = [], headers = under(namespace, named(headers)))
    for dep in deps:
        info.archives.extend(dep[CxxInfo].archives)
        info.headers.update(dep[CxxInfo].headers)
    return info

_COMMON = LABELS | {"header_namespace": attrs.option(attrs.string(), default = None)}
_DEPS = attrs.list(attrs.dep(providers = [CxxInfo]), default = [])
_FILES = attrs.list(attrs.source(), default = [])

cxx_library = rule(
    impl = lambda ctx: [DefaultInfo(), _merge(ctx, ctx.attrs.exported_headers, ctx.attrs.exported_deps)],
    attrs = _COMMON | {"exported_deps": _DEPS, "exported_headers": _FILES},
)

def _cxx_binary_impl(ctx):
    info = _merge(ctx, ctx.attrs.headers, ctx.attrs.deps)
    headers = ctx.actions.symlinked_dir("headers", info.headers)
    binary = ctx.actions.declare_output(ctx.label.name)
    compiler = ["gcc"] if ctx.attrs.srcs[0].basename.endswith(".c") else ["g++", "-std=c++17"]
    ctx.actions.run([compiler, "-I", headers, ctx.attrs.srcs, info.archives, "-o", binary.as_output()], category = "cxx")
    return runnable(binary, binary)

cxx_binary = rule(impl = _cxx_binary_impl, attrs = _COMMON | {"deps": _DEPS, "headers": _FILES, "srcs": _FILES})
cxx_test = cxx_binary

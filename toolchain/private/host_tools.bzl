"""The module extension that declares the repositories made from the host's tools."""

load(":host_go.bzl", "host_go")
load(":host_mono.bzl", "host_mono")

def _host_tools_impl(module_ctx):
    host_go(name = "rules_rust_ffi_host_go")
    host_mono(name = "rules_rust_ffi_host_mono")
    return module_ctx.extension_metadata(reproducible = True)

host_tools = module_extension(implementation = _host_tools_impl)

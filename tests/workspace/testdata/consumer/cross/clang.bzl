"""The least C++ toolchain that compiles."""

load("@rules_cc//cc:cc_toolchain_config_lib.bzl", "tool_path")
load("@rules_cc//cc/common:cc_common.bzl", "cc_common")

def _clang_config_impl(ctx):
    unused = [tool_path(name = name, path = "/bin/false") for name in ["cpp", "gcov", "ld", "nm", "objdump", "strip"]]
    return cc_common.create_cc_toolchain_config_info(
        ctx = ctx,
        compiler = "clang",
        cxx_builtin_include_directories = ["/usr"],
        target_cpu = "i686",
        target_libc = "none",
        target_system_name = "linux",
        tool_paths = [tool_path(name = "gcc", path = "bin/clang"), tool_path(name = "ar", path = "/usr/bin/ar")] + unused,
        toolchain_identifier = "clang",
    )

clang_config = rule(implementation = _clang_config_impl)

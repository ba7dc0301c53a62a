"""A toolchain from `rustffi` binaries that are already built, for builds that should need no Go.

```starlark
prebuilt = use_extension("@rules_rust_ffi//toolchain:prebuilt.bzl", "prebuilt")
prebuilt.binary(
    platform = "linux_amd64",
    sha256 = "...",
    urls = ["https://example.com/rustffi-1.2.3-linux_amd64"],
)
use_repo(prebuilt, "rustffi_prebuilt")

register_toolchains("@rustffi_prebuilt//:all")
```
"""

_SYSTEMS = {"darwin": "macos", "linux": "linux", "windows": "windows"}
_CPUS = {"amd64": "x86_64", "arm64": "aarch64"}

_CONSTRAINTS = {
    system + "_" + cpu: ["@platforms//cpu:" + _CPUS[cpu], "@platforms//os:" + _SYSTEMS[system]]
    for system in _SYSTEMS
    for cpu in _CPUS
}

_BINARY_BUILD = """\
load("@rules_rust_ffi//toolchain:defs.bzl", "rust_ffi_toolchain")

rust_ffi_toolchain(
    name = "toolchain",
    rustffi = "{file}",
    visibility = ["//visibility:public"],
)
"""

_TOOLCHAIN = """\
toolchain(
    name = "{platform}",
    exec_compatible_with = {constraints},
    toolchain = "@rustffi_prebuilt_{platform}//:toolchain",
    toolchain_type = "@rules_rust_ffi//toolchain:toolchain_type",
)
"""

def _binary_repository_impl(repository_ctx):
    given = repository_ctx.attr
    file = "rustffi.exe" if given.platform.startswith("windows") else "rustffi"
    repository_ctx.download(url = given.urls, output = file, sha256 = given.sha256, executable = True)
    repository_ctx.file("BUILD.bazel", _BINARY_BUILD.format(file = file))

_binary_repository = repository_rule(
    implementation = _binary_repository_impl,
    attrs = {"platform": attr.string(), "sha256": attr.string(), "urls": attr.string_list()},
)

def _toolchains_repository_impl(repository_ctx):
    repository_ctx.file("BUILD.bazel", "\n".join([
        _TOOLCHAIN.format(platform = platform, constraints = _CONSTRAINTS[platform])
        for platform in repository_ctx.attr.platforms
    ]))

# The toolchains stand apart from the binaries, so that only the one that is selected is downloaded.
_toolchains_repository = repository_rule(
    implementation = _toolchains_repository_impl,
    attrs = {"platforms": attr.string_list()},
)

def _check(binary, earlier):
    if binary.platform in earlier:
        fail("prebuilt.binary names the `platform` {} twice. Keep one.".format(binary.platform))

    # Given no checksum, Bazel would download and run whatever the URL serves.
    if len(binary.sha256) != 64 or binary.sha256.strip("0123456789abcdef"):
        fail("`sha256` of prebuilt.binary for {} must be the 64 hexadecimal digits that SHA256SUMS has for it.".format(binary.platform))
    if not binary.urls:
        fail("`urls` of prebuilt.binary for {} is empty.".format(binary.platform))

def _prebuilt_impl(module_ctx):
    binaries = {}
    for module in module_ctx.modules:
        own = {}
        for binary in module.tags.binary:
            _check(binary, own)
            own[binary.platform] = binary

        # The root module comes first, and its choice stands.
        binaries = own | binaries

    for platform, binary in binaries.items():
        _binary_repository(name = "rustffi_prebuilt_" + platform, platform = platform, sha256 = binary.sha256, urls = binary.urls)
    _toolchains_repository(name = "rustffi_prebuilt", platforms = sorted(binaries))
    return module_ctx.extension_metadata(reproducible = True)

_binary = tag_class(
    doc = "One binary, as `tools/release` builds it, from the same version as the rules.",
    attrs = {
        "platform": attr.string(doc = "Where the binary runs.", mandatory = True, values = _CONSTRAINTS.keys()),
        "sha256": attr.string(doc = "The binary's checksum. Any other download is refused.", mandatory = True),
        "urls": attr.string_list(doc = "Where to get the binary, in the order to try.", mandatory = True),
    },
)

prebuilt = module_extension(
    implementation = _prebuilt_impl,
    doc = "Makes the repository `rustffi_prebuilt`, which has a toolchain for each binary. Only the one that a build selects is downloaded.",
    tag_classes = {"binary": _binary},
)

"""Builds rustffi with the host's Go, for machines that cannot download rules_go."""

_BUILD = """\
alias(
    name = "rustffi",
    actual = "{binary}",
    visibility = ["//visibility:public"],
)
"""

# The caller's settings must not change the binary, nor start a download.
_GO_ENVIRONMENT = {
    "CGO_ENABLED": "0",
    "GOARCH": "",
    "GOENV": "off",
    "GOFLAGS": "",
    "GOOS": "",
    "GOPROXY": "off",
    "GOTOOLCHAIN": "local",
    "GOWORK": "off",
}

def _host_go_impl(repository_ctx):
    go = repository_ctx.which("go")
    if not go:
        fail("--@rules_rust_ffi//toolchain:build=host_go needs `go` on the PATH. Install Go 1.24 or later from https://go.dev/dl/.")

    go_mod = repository_ctx.path(Label("//:go.mod"))
    module = go_mod.dirname

    # Whole folders, so that new files and embedded ones count too.
    repository_ctx.watch_tree(module.get_child("cmd", "rustffi"))
    repository_ctx.watch_tree(module.get_child("internal"))

    # Only tests and tools have requirements, and without them Go needs no module cache.
    lines = repository_ctx.read(go_mod, watch = "yes").splitlines()
    repository_ctx.file("rustffi.mod", "".join([line + "\n" for line in lines if line.startswith(("module ", "go "))]))

    environment = dict(_GO_ENVIRONMENT, GOPATH = str(repository_ctx.path("gopath")))
    if not [name for name in ["GOCACHE", "HOME", "LOCALAPPDATA"] if repository_ctx.os.environ.get(name)]:
        environment["GOCACHE"] = str(repository_ctx.path("gocache"))

    binary = "bin/rustffi.exe" if repository_ctx.os.name.startswith("windows") else "bin/rustffi"
    repository_ctx.report_progress("Building rustffi")
    result = repository_ctx.execute(
        [
            go,
            "build",
            "-buildvcs=false",
            "-ldflags=-s -w -buildid=",
            "-modfile={}".format(repository_ctx.path("rustffi.mod")),
            "-trimpath",
            "-o",
            repository_ctx.path(binary),
            "./cmd/rustffi",
        ],
        environment = environment,
        working_directory = str(module),
    )
    if result.return_code:
        fail("{} could not build rustffi:\n{}".format(go, result.stderr))
    repository_ctx.delete("gocache")
    repository_ctx.file("BUILD.bazel", _BUILD.format(binary = binary))

host_go = repository_rule(
    implementation = _host_go_impl,
    doc = "Runs `go build`, again whenever a source changes. The same sources and Go give the same bytes at any path.",
    configure = True,
)

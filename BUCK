# rustffi needs only Go's standard library, so one `go build` makes it.
go_bootstrap_binary(
    name = "rustffi",
    srcs = glob(
        [
            "cmd/rustffi/**",
            "internal/**",
        ],
        exclude = [
            "**/*.bazel",
            "**/*_test.go",
            "**/testdata/**",
        ],
    ) + [
        "go.mod",
        "go.sum",
    ],
    build_args = [
        "-buildvcs=false",
        "./cmd/rustffi",
    ],
    visibility = ["PUBLIC"],
)

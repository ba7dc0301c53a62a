"""Small rules, and what the others share."""

LABELS = {"labels": attrs.list(attrs.string(), default = [])}

def runnable(output, command):
    """Returns the providers of a program, which serves as a test too."""
    return [DefaultInfo(default_output = output), RunInfo(args = command), ExternalRunnerTestInfo(type = "custom", command = [command])]

def named(files):
    """Names a list of files as the prelude does, by their short paths."""
    return {file.short_path: file for file in files}

def under(folder, files):
    """Moves named files into a folder."""
    return {(folder + "/" + name).lstrip("/"): file for name, file in files.items()}

alias = rule(impl = lambda ctx: ctx.attrs.actual.providers, attrs = {"actual": attrs.dep()})

sh_test = rule(impl = lambda ctx: runnable(None, ctx.attrs.test[RunInfo]), attrs = LABELS | {"test": attrs.dep(providers = [RunInfo])})

test_suite = rule(impl = lambda _: [DefaultInfo()], attrs = LABELS)

def _genrule_impl(ctx):
    out = ctx.actions.declare_output(ctx.attrs.out, dir = "mkdir" in ctx.attrs.cmd)
    ctx.actions.run(["sh", "-c", ctx.attrs.cmd], env = {"OUT": out.as_output()}, category = "genrule")
    return [DefaultInfo(default_output = out)] + ([RunInfo(args = [out])] if ctx.attrs.executable else [])

genrule = rule(impl = _genrule_impl, attrs = {"cmd": attrs.string(), "executable": attrs.bool(default = False), "out": attrs.string()})

def _go_bootstrap_binary_impl(ctx):
    sources = ctx.actions.symlinked_dir("srcs", named(ctx.attrs.srcs))
    binary = ctx.actions.declare_output(ctx.label.name)
    build = 'out=$PWD/$2 && cp -RL "$1" copy && shift 2 && go -C copy build -trimpath -o "$out" "$@" && rm -r copy'
    ctx.actions.run(["sh", "-c", build, "sh", sources, binary.as_output(), ctx.attrs.build_args], env = {"CGO_ENABLED": "0", "GOPROXY": "off"}, category = "go")
    return [DefaultInfo(default_output = binary), RunInfo(args = [binary])]

go_bootstrap_binary = rule(
    impl = _go_bootstrap_binary_impl,
    attrs = {"build_args": attrs.list(attrs.string()), "srcs": attrs.list(attrs.source())},
)

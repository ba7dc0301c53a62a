package buck2

import (
	"cmp"
	"strings"
	"testing"
)

// The subject is a correct rule. Each case changes one thing in it.
const (
	subjectRule = `
Info = provider(fields = {"text": provider_field(str)})

def _impl(ctx):
    out = ctx.actions.declare_output("out.txt")
    ctx.actions.run(cmd_args("sh", "-c", "cat subject/in.txt > $0", out.as_output(), hidden = ctx.attrs.src), category = "copy")
    return [DefaultInfo(default_output = out), Info(text = "")]

copy = rule(impl = _impl, attrs = {"src": attrs.source(), "deps": attrs.list(attrs.dep(providers = [Info]), default = [])})
`
	subjectBuild = `
load(":rule.bzl", "copy")
copy(name = "a", src = "in.txt")
`
)

func TestModelRejectsWrongRules(t *testing.T) {
	for _, c := range []struct{ right, wrong, says string }{
		{"", "", ""},
		{`, hidden = ctx.attrs.src`, ``, "subject/in.txt: No such file"},
		{`> $0`, `> $0; touch extra`, "undeclared output extra"},
		{`> $0`, ``, "did not make its output"},
		{`> $0`, `; mkdir $0`, "did not make its output"},
		{`out.as_output()`, `out`, "needs an output"},
		{`out.as_output()`, `out.as_output(), out`, "not bound"},
		{`out.as_output()`, `ctx.attrs.src.as_output()`, "not an output"},
		{`out.as_output()`, `out.path`, "no .path field"},
		{`out.as_output()`, `out.as_output(), 3`, "int cannot be on a command line"},
		{`    return`, `    ctx.actions.declare_output("more"); return`, "no action makes"},
		{`    return`, `    ctx.actions.write("out.txt/x", ""); return`, "conflicts"},
		{`    return`, `    ctx.actions.run(["true", out.as_output()], category = "again"); return`, "two actions make"},
		{`    return`, `    ctx.actions.run(["true", ctx.actions.declare_output("b").as_output()], category = "copy"); return`, "two actions have the category"},
		{`("out.txt")`, `("../out.txt")`, "not a normalized"},
		{`declare_output`, `declare_file`, "no .declare_file"},
		{`, category = "copy"`, ``, "missing argument for category"},
		{`category = "copy"`, `"copy"`, "positional"},
		{`category = "copy"`, `category = "RustCopy"`, "snake case"},
		{`category = "copy"`, `category = "copy", outputs = [out]`, `unexpected keyword argument "outputs"`},
		{`, hidden = ctx.attrs.src)`, `).hidden(ctx.attrs.src)`, "no .hidden"},
		{`ctx.attrs.src`, `ctx.attr.src`, "no .attr "},
		{`ctx.attrs.src`, `ctx.attrs.srcs`, "no .srcs"},
		{`impl = `, `implementation = `, `"implementation"`},
		{`attrs.source()`, `attrs.source(mandatory = True)`, `"mandatory"`},
		{`"deps": `, `"visibility": `, "is built in"},
		{`, default = []`, ``, "missing attribute deps"},
		{`default = []`, `default = ""`, "want list"},
		{`DefaultInfo(default_output = out), `, ``, "lack DefaultInfo"},
		{`default_output = out`, `files = [out]`, "no field files"},
		{`default_output = out`, `default_output = "out.txt"`, "default_outputs"},
		{`Info(text = "")`, `Info()`, "lacks its field text"},
		{`src = "in.txt"`, `src = "in.txt", tags = []`, "unknown attribute tags"},
		{`src = "in.txt"`, `src = ["in.txt"]`, "want string"},
		{`src = "in.txt"`, `src = "gone.txt"`, "not in package"},
		{`src = "in.txt"`, `src = ":a"`, "depends on itself"},
		{`src = "in.txt"`, `src = "//single:generated"`, "not visible"},
		{`src = "in.txt"`, `src = "prelude//os:linux[x]"`, "no sub-target"},
		{`src = "in.txt"`, `src = "in.txt", deps = ["prelude//os:linux"]`, "does not give Info"},
		{`src = "in.txt"`, `src = "in.txt", deps = ["toolchains//:rust"]`, "toolchain_dep"},
		{`src = "in.txt"`, `src = "in.txt", target_compatible_with = ["prelude//os:none"]`, "incompatible"},
		{`src = "in.txt"`, `src = select({"//conditions:default": "in.txt"})`, "conditions/BUCK"},
		{`src = "in.txt"`, `src = select({"prelude//os:none": "in.txt"})`, "0 keys"},
		{`src = "in.txt"`, `src = select({"DEFAULT": "in.txt", "prelude//os:none": 1})`, "want string"},
		{`src = "in.txt"`, `src = select_map("in.txt", str)`, "recurse"},
		{`load(":rule`, `load("root//subject:rule`, "starts with @"},
		{`copy(name`, "def f(): pass\ncopy(name", "def is not allowed"},
	} {
		t.Run(cmp.Or(c.says, "accepts the subject"), func(t *testing.T) {
			folder := newConsumer(t)
			folder.Write("subject/in.txt", "text")
			folder.Write("subject/rule.bzl", strings.Replace(subjectRule, c.right, c.wrong, 1))
			folder.Write("subject/BUCK", strings.Replace(subjectBuild, c.right, c.wrong, 1))
			p := underModel(t, folder)
			subject := request{Label: "root//subject:a"}
			if c.says == "" {
				if got := built(t, p, subject, 1)["out.txt"]; got != "text" {
					t.Errorf("got %q", got)
				}
			} else if _, err := p.Build(subject); err == nil || !strings.Contains(err.Error(), c.says) {
				t.Errorf("with %s: got %v", c.wrong, err)
			}
		})
	}
}

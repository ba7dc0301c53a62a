package cfamily

import (
	"math/bits"
	"slices"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/target"
)

// platforms tells the targets of a portable header apart in the preprocessor.
type platforms struct {
	targets    []*target.Target
	sets       []emit.TargetSet // those that some block is for
	conditions map[emit.TargetSet]string
}

func (p *platforms) all() emit.TargetSet { return emit.AllTargets(len(p.targets)) }

func (p *platforms) where(holds func(*target.Target) bool) (set emit.TargetSet) {
	for i, t := range p.targets {
		if holds(t) {
			set |= 1 << i
		}
	}
	return set
}

func targetMacro(t *target.Target) string {
	return "RUSTFFI_" + strings.ToUpper(strings.ReplaceAll(t.Triple, "-", "_"))
}

// detection defines the macro of the target being compiled for, or stops the build.
func (p *platforms) detection(crate string) string {
	var text strings.Builder
	var triples []string
	for i, t := range p.targets {
		if twin := p.glibcTwin(t); twin >= 0 && p.differ(i, twin) {
			gnu, musl := targetMacro(p.targets[twin]), targetMacro(t)
			text.WriteString("#if " + allOf(t.CPU.CTest, t.OS.CTest, "!__STDC_HOSTED__ && !defined(__GLIBC__)", "!defined("+gnu+") && !defined("+musl+")") + "\n")
			text.WriteString("#error \"a freestanding build does not show its C library: define " + gnu + " or " + musl + "\"\n#endif\n")
		}
	}
	directive := "#if "
	for _, t := range p.targets {
		text.WriteString(directive + allOf(t.CPU.CTest, t.OS.CTest, environmentTest(t)) + "\n#define " + targetMacro(t) + " 1\n")
		directive, triples = "#elif ", append(triples, t.Triple)
	}
	text.WriteString("#else\n#error \"the bindings of " + crate + " are not for this platform, only for " + strings.Join(triples, ", ") + "\"\n#endif\n")
	return text.String()
}

// environmentTest tells apart the targets of one CPU and system. No compiler
// names the C library of Linux: only glibc's own headers do.
func environmentTest(t *target.Target) string {
	switch {
	case t.Env == "msvc":
		return "!defined(__MINGW32__) && !defined(__CYGWIN__)"
	case t.Env == "gnu" && t.OS.Name == "windows":
		return "defined(__MINGW32__)"
	case t.Env == "musl":
		if twin := target.Lookup(strings.Replace(t.Triple, "musl", "gnu", 1)); twin != nil {
			return "!defined(__GLIBC__) && !defined(" + targetMacro(twin) + ")"
		}
		return "!defined(__GLIBC__)"
	case t.Env == "gnu":
		if twin := target.Lookup(strings.Replace(t.Triple, "gnu", "musl", 1)); twin != nil {
			return "defined(__GLIBC__) || (!__STDC_HOSTED__ && !defined(" + targetMacro(twin) + "))"
		}
		return "defined(__GLIBC__) || !__STDC_HOSTED__"
	}
	return ""
}

func (p *platforms) glibcTwin(t *target.Target) int {
	return slices.IndexFunc(p.targets, func(other *target.Target) bool {
		return t.Env == "musl" && other.Env == "gnu" && other.CPU == t.CPU && other.OS == t.OS
	})
}

func (p *platforms) differ(i, j int) bool {
	return slices.ContainsFunc(p.sets, func(set emit.TargetSet) bool { return set.Has(i) != set.Has(j) })
}

func allOf(tests ...string) string {
	var parts []string
	for _, test := range tests {
		if strings.Contains(test, "||") {
			test = "(" + test + ")"
		}
		if test != "" {
			parts = append(parts, test)
		}
	}
	return strings.Join(parts, " && \\\n    ")
}

// condition returns a test that holds for set and for none of the other targets.
func (p *platforms) condition(set emit.TargetSet) string {
	if p.conditions[set] == "" {
		p.conditions[set] = p.describe(set)
	}
	return p.conditions[set]
}

// describe prefers the test that a person would write to a list of triples.
func (p *platforms) describe(set emit.TargetSet) string {
	rest := p.all() &^ set
	switch windows := p.where(func(t *target.Target) bool { return t.OS.Name == "windows" }); windows {
	case set:
		return "defined(_WIN32)"
	case rest:
		return "!defined(_WIN32)"
	}
	switch wide := p.where(func(t *target.Target) bool { return t.CPU.PointerSize == 8 }); wide {
	case set:
		return "UINTPTR_MAX == UINT64_MAX"
	case rest:
		return "UINTPTR_MAX == UINT32_MAX"
	}
	negation, operator := "", " || \\\n    "
	if bits.OnesCount64(uint64(rest)) < bits.OnesCount64(uint64(set)) {
		set, negation, operator = rest, "!", " && \\\n    "
	}
	var tests []string
	for i, t := range p.targets {
		if set.Has(i) {
			tests = append(tests, negation+"defined("+targetMacro(t)+")")
		}
	}
	return strings.Join(tests, operator)
}

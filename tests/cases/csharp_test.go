package cases

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"rules_rust_ffi/tests/harness"
)

// csharpBatch is the C# checks of all cases.
type csharpBatch struct {
	lock  sync.Mutex
	cases []csharpCase
}

type csharpCase struct {
	name, bindings, calls string
	facts                 []fact
}

// C# cannot export an alias, and a transparent type is one.
var aliases = regexp.MustCompile(`(?:\btype|\(transparent\)[^;{]*?\bstruct)\s+(\w+)`)

func (b *csharpBatch) add(name, namespace string, s *sample) {
	c := csharpCase{name: name, bindings: s.Read("sample.cs"), calls: fmt.Sprintf("Case(%q);", namespace), facts: s.factsBut("const", "align")}
	for _, alias := range aliases.FindAllStringSubmatch(s.Read("lib.rs"), -1) {
		c.facts = slices.DeleteFunc(c.facts, func(f fact) bool { return f.name == alias[1] })
	}
	for _, symbol := range s.functions {
		c.calls += fmt.Sprintf("Imported(%q);", symbol)
	}
	for _, f := range c.facts {
		if f.kind == "size" {
			c.calls += fmt.Sprintf("Size(%q);", f.name)
		} else {
			c.calls += fmt.Sprintf("Offset(%q, %q);", f.name, f.field)
		}
	}
	b.lock.Lock()
	defer b.lock.Unlock()
	b.cases = append(b.cases, c)
}

func (b *csharpBatch) check(t *testing.T) {
	folder := harness.NewFolder(t, map[string]string{"Probe.cs": harness.ReadFile(t, "testdata/Probe.cs")})
	args, calls := []string{"Probe.cs", "Main.cs"}, ""
	for _, c := range b.cases {
		folder.Write(c.name+".cs", c.bindings)
		args, calls = append(args, c.name+".cs"), calls+c.calls+"\n"
	}
	folder.Write("Main.cs", "static partial class Probe { static void Main() {\n"+calls+"} }\n")
	lines := strings.Split(harness.Mono(folder).Output(args...), "\n")[1:]
	for i, c := range b.cases {
		t.Run("csharp/"+c.name, func(t *testing.T) { compare(t, "C#", c.facts, lines[i]) })
	}
}

package crates

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/driver"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

func analyze(t *testing.T, root *graph.Crate, platform *target.Target) (*model.API, *diag.List) {
	diags := &diag.List{}
	result := driver.Analyze(&driver.Request{Targets: []*target.Target{platform}, Crates: []*graph.Crate{root}}, diags)
	if result == nil {
		t.Fatalf("%s: %v", platform.Triple, diags.All())
	}
	return result.API(0), diags
}

func TestLibcLayoutsAreRustcs(t *testing.T) {
	p := load(t, "libc")
	api, diags := analyze(t, p.Crate, target.Host())
	// A repr(C) type without a layout would get a warning, and no assertion.
	for _, d := range diags.All() {
		if !strings.Contains(d.Message, "exports no symbol") && !strings.Contains(d.Message, "the build script") {
			t.Error(d)
		}
	}
	p.generate("rust")
	if test := p.Read("libc_layout_test.rs"); len(api.Types) < 400 || strings.Count(test, "size_of::<") < 400 {
		t.Errorf("only %d types are bound, or few are asserted", len(api.Types))
	}
	p.rustc("libc_layout_test.rs")
}

// Without libc's source, its common types come from a table. Each that the table
// has on a target must be what the source says there.
func TestLibcTableAgreesWithItsSource(t *testing.T) {
	p := load(t, "libc")
	names := strings.Fields(`wchar_t time_t off_t off64_t loff_t clock_t pid_t uid_t gid_t socklen_t in_addr_t in_port_t
		useconds_t suseconds_t mode_t sa_family_t clockid_t dev_t ino_t timespec timeval iovec pollfd in_addr`)
	source := ""
	for _, name := range names {
		source += fmt.Sprintf("#[repr(C)] pub struct has_%s(libc::%[1]s);\n", name)
	}
	p.Write("lib.rs", source)
	root := filepath.Join(p.Path, "lib.rs")
	compared := 0
	for _, platform := range target.All() {
		if platform.OS.Family != "unix" && platform.OS.Family != "windows" {
			continue
		}
		table, _ := analyze(t, &graph.Crate{Name: "sample", Root: root, Edition: 2021}, platform)
		real, _ := analyze(t, &graph.Crate{Name: "sample", Root: root, Edition: 2021, Deps: map[string]*graph.Crate{"libc": p.Crate}}, platform)
		want := shapes(real)
		for name, got := range shapes(table) {
			if compared++; got != want[name] {
				t.Errorf("%s: %s is %q, and libc's source says %q", platform.Triple, name, got, want[name])
			}
		}
	}
	if compared < 12*len(names) {
		t.Errorf("only %d types were compared", compared)
	}
}

func shapes(api *model.API) map[string]string {
	found := map[string]string{}
	for _, d := range api.Types {
		if name, ok := strings.CutPrefix(d.Ident, "has_"); ok {
			found[name] = shape(d.Fields[0].Type)
		}
	}
	return found
}

func shape(t *model.Type) string {
	t = t.Unaliased()
	text := fmt.Sprint(t.Layout(), t.Signed)
	if t.Kind == model.Named {
		for _, field := range t.Decl.Fields {
			text += fmt.Sprint(" ", field.Name, field.Offset, shape(field.Type))
		}
	}
	return text
}

package diag

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func rendered(t *testing.T, diagnostics ...*Diagnostic) string {
	t.Helper()
	var list List
	list.Add(diagnostics...)
	var text strings.Builder
	if err := Write(&text, list.All()); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestPlaceCauseAndWayOut(t *testing.T) {
	file := &File{Path: "a b/lib.rs", Text: "mod a;\r\n\tfn größe(x: Vec) {}\r\n"}
	failure := Errorf(Pos{file, strings.Index(file.Text, "Vec")}, "no layout").WithNote(Pos{file, 4}, "in `a`").WithHelp("pass a pointer")
	want := `rustffi: warning: beware
a b/lib.rs:2:14: error: no layout
    fn größe(x: Vec) {}
                ^
  note: in ` + "`a`" + ` (a b/lib.rs:1:5)
  help: pass a pointer
`
	if diff := cmp.Diff(want, rendered(t, failure, failure, Warningf(Pos{}, "beware"))); diff != "" {
		t.Error(diff)
	}
}

func TestTextStaysShortAndInert(t *testing.T) {
	line := strings.Repeat("é\x1b[2J", 1<<18)
	d := Errorf(Pos{&File{Path: "lib.rs", Text: line}, len(line) / 2}, "%s", line)
	for range 1000 {
		d = d.WithNote(Pos{}, "step")
	}
	if text := rendered(t, d); len(text) > 2000 || strings.Contains(text, "\x1b") {
		t.Errorf("got %d bytes: %q", len(text), text[:min(len(text), 2000)])
	}
}

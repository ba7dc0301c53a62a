package resolve_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/layout"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/pattern"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/target"
)

// In a source, these stand for what nearly every case needs.
var shorthand = strings.NewReplacer("EXPORT", `#[no_mangle] extern "C" fn`, "REPR_C", "#[repr(C)] pub", "CFN", `extern "C" fn`, "TRANSPARENT", "#[repr(transparent)]")

// run resolves a crate. Its source may start with "-option value;" for --target,
// --include, --exclude or --opaque, and end with "DEP name source" for a dependency.
func run(t testing.TB, folder, source string) (*model.API, *diag.List, *target.Witness) {
	platform, options := target.All()[0], resolve.Options{}
	sets := map[string]*pattern.Set{"-include": &options.Include, "-exclude": &options.Exclude, "-opaque": &options.Opaque}
	for strings.HasPrefix(source, "-") {
		var option string
		option, source, _ = strings.Cut(source, "; ")
		if name, value, _ := strings.Cut(option, " "); name == "-target" {
			platform = target.Lookup(value)
		} else {
			*sets[name] = append(*sets[name], pattern.New(value))
		}
	}
	write := func(name, text string) *graph.Crate {
		root := filepath.Join(folder, name+".rs")
		if err := os.WriteFile(root, []byte(shorthand.Replace(text)), 0o644); err != nil {
			t.Fatal(err)
		}
		return &graph.Crate{Name: name, Root: root, Edition: 2021, Deps: map[string]*graph.Crate{}}
	}
	parts := strings.Split(source, " DEP ")
	root := write("sample", parts[0])
	for _, part := range parts[1:] {
		name, text, _ := strings.Cut(part, " ")
		root.Deps[name] = write(name, text)
	}
	diags, witness := &diag.List{}, target.NewWitness(platform)
	loaded := crate.NewSession().Load(root, witness, diags)
	if diags.Failed() {
		return nil, diags, witness
	}
	return resolve.New(loaded, witness, options, diags).API(), diags, witness
}

type row struct{ source, want string }

// expect compares a line for each diagnostic and, if none is an error, each item.
func expect(t *testing.T, rows []row) {
	t.Helper()
	folder := t.TempDir()
	for _, r := range rows {
		api, diags, _ := run(t, folder, r.source)
		var lines []string
		for _, d := range diags.All() {
			lines = append(lines, [...]string{"error: ", "warning: "}[d.Severity]+d.Message)
		}
		if !diags.Failed() {
			lines = append(lines, outline(api)...)
		}
		if got := strings.Join(lines, "; "); got != r.want {
			t.Errorf("%s\n got: %s\nwant: %s", r.source, got, r.want)
		}
	}
}

func outline(api *model.API) (lines []string) {
	for _, d := range layout.Order(api.Types) {
		if d.Parent == nil {
			lines = append(lines, showDecl(d))
		}
	}
	for _, c := range api.Constants {
		lines = append(lines, fmt.Sprintf("const %s = %s", short(c.Path), showValue(c.Value)))
	}
	for _, f := range api.Functions {
		lines = append(lines, f.Symbol+showSignature(f.Signature))
	}
	for _, s := range api.Statics {
		lines = append(lines, "static "+when(s.Mutable, "mut ")+s.Symbol+": "+show(s.Type))
	}
	for _, o := range api.Omissions {
		lines = append(lines, "omit "+short(o.Path))
	}
	return lines
}

func short(path string) string { return strings.ReplaceAll(path, "crate::", "") }

func when(condition bool, text string) string { return map[bool]string{true: text}[condition] }

func join[T any](list []T, spell func(T) string) string {
	words := make([]string, len(list))
	for i, element := range list {
		words[i] = spell(element)
	}
	return strings.Join(words, ", ")
}

func showDecl(d *model.Decl) string {
	text := when(d.System != nil, "system ") + when(d.Foreign != nil, "foreign ") + d.Kind.String() + " " + short(d.Path)
	switch d.Kind {
	case model.Alias:
		return text + " = " + show(d.Underlying)
	case model.Struct, model.Union:
		return fmt.Sprintf("%s %d/%d {%s}", text, d.Size, d.Align, join(d.Fields, func(f *model.Field) string { return f.Name + " " + show(f.Type) }))
	case model.Enum, model.Flags, model.Tagged:
		return fmt.Sprintf("%s %d/%d {%s}", text, d.Size, d.Align, join(d.Variants, func(v *model.Variant) string { return v.Name + " " + v.Value.String() }))
	}
	return text
}

// show writes ! after the star or the fn of a pointer that is never null.
func show(t *model.Type) string {
	switch t.Kind {
	case model.Primitive:
		return t.Scalar.String()
	case model.Pointer:
		return "*" + when(t.NonNull, "!") + when(t.Const, "const ") + show(t.Elem)
	case model.FunctionPointer:
		return "fn" + when(t.NonNull, "!") + showSignature(t.Signature)
	case model.Array:
		return fmt.Sprintf("[%d]%s", t.Len, show(t.Elem))
	case model.Named:
		return short(t.Decl.Path)
	}
	return "void"
}

func showSignature(s *model.Signature) string {
	params := join(s.Params, func(p model.Param) string { return when(p.Name != "", p.Name+" ") + show(p.Type) })
	return "(" + params + when(s.Variadic, ", ...") + ")" + when(s.Result.Kind != model.Void, " "+show(s.Result)) +
		when(s.NoReturn, " noreturn") + when(s.Unwinds, " unwinds") + when(s.Convention == model.Stdcall, " stdcall")
}

func showValue(v model.Value) string {
	switch v.Kind {
	case model.Integer:
		return v.Int.String()
	case model.Real:
		return fmt.Sprint(v.Float)
	case model.Aggregate:
		return "{" + join(v.Elems, showValue) + "}"
	}
	return fmt.Sprintf("%q", v.Text)
}

func TestErrorShowsTheChainAndAWayOut(t *testing.T) {
	_, diags, _ := run(t, t.TempDir(), "REPR_C struct A { b: Alias }\ntype Alias = [B; 2];\nstruct B(u8);\nEXPORT f(a: A) {}")
	d := diags.All()[0]
	got := []string{filepath.Base(d.Error()), d.Help}
	for _, note := range d.Notes {
		got = append(got, filepath.Base(note.Pos.String())+": "+note.Message)
	}
	want := []string{
		"sample.rs:4:33: cannot bind `f`: `B` has no defined layout",
		"give it #[repr(C)], or use it behind a pointer, where it is opaque; or leave the export out with --exclude f",
		"sample.rs:1:27: `A` holds `Alias` in its field `b`",
		"sample.rs:2:6: `Alias` stands for `[B; 2]`",
		"sample.rs:3:8: the cause is here",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestNotes(t *testing.T) {
	api, _, _ := run(t, t.TempDir(), "/// cbindgen:rename-all=X\n///\n/// One.\n///  cbindgen:derive-eq\n/// Two.\n///\n/// cbindgen:x\n"+
		`#[deprecated(since = "1", note = "why")] #[must_use] REPR_C struct A { #[deprecated = "old"] x: u8 }`)
	a := api.Types[0]
	got := []any{a.Doc, a.Deprecated, a.MustUse, a.Fields[0].Deprecated}
	want := []any{[]string{"One.", "Two."}, &model.Remark{Message: "why"}, &model.Remark{}, &model.Remark{Message: "old"}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTargetIsAskedOnlyWhereItMatters(t *testing.T) {
	_, _, witness := run(t, t.TempDir(), "const N: usize = (1 << 4) + 1; REPR_C struct A([u32; N]); EXPORT f(a: A) -> f32 {}")
	for _, other := range target.All() {
		if !witness.Agrees(other) {
			t.Errorf("the result is not shared with %s", other.Triple)
		}
	}
}

package cases

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/driver"
	"rules_rust_ffi/internal/graph"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
	"rules_rust_ffi/tests/harness"
)

// Every public constant of testdata/constants.rs must be bound, and rustc must
// agree with its value, whatever the width of a pointer and the order of bytes.
func TestConstantsAgreeWithRustc(t *testing.T) {
	root, err := filepath.Abs("testdata/constants.rs")
	if err != nil {
		t.Fatal(err)
	}
	for _, triple := range []string{"x86_64-unknown-linux-gnu", "i686-unknown-linux-gnu", "s390x-unknown-linux-gnu"} {
		t.Run(triple, func(t *testing.T) {
			var diags diag.List
			result := driver.Analyze(&driver.Request{
				Targets: []*target.Target{target.Lookup(triple)},
				Crates:  []*graph.Crate{{Name: "sample", Root: root, Edition: 2021}},
			}, &diags)
			for _, d := range diags.All() {
				t.Fatal(d)
			}
			api, source := result.API(0), harness.ReadFile(t, root)
			for _, omission := range api.Omissions {
				t.Errorf("%s is left out: %s", omission.Path, omission.Reason)
			}
			if want := strings.Count(source, "\npub const "); len(api.Constants) != want {
				t.Errorf("%d constants are bound, want %d", len(api.Constants), want)
			}
			for _, constant := range api.Constants {
				for _, claim := range claims(constant.Path, constant.Type, constant.Value) {
					source += "const _: () = assert!(" + claim + ");\n"
				}
			}
			folder := harness.NewFolder(t, map[string]string{"lib.rs": source})
			folder.Run("rustc-for", triple, "--edition=2021", "--crate-type=lib", "--emit=metadata", "-Awarnings", "lib.rs")
		})
	}
}

// claims returns conditions in Rust that hold if place has the value v. They read
// its bytes, which sees through every wrapper.
func claims(place string, t *model.Type, v model.Value) []string {
	as := func(rustType string) string {
		return fmt.Sprintf("unsafe { core::mem::transmute::<_, %s>(%s) }", rustType, place)
	}
	switch v.Kind {
	case model.Integer:
		for t = t.Unaliased(); t.Kind == model.Named; {
			t = t.Decl.Underlying
		}
		sign := map[bool]string{true: "i", false: "u"}[t.Signed]
		return []string{fmt.Sprintf("%s == %s", as(fmt.Sprint(sign, 8*t.Layout().Size)), v.Int)}
	case model.Real:
		if math.IsNaN(v.Float) {
			return []string{place + ".is_nan()"}
		}
		if t.Layout().Size == 4 {
			return []string{fmt.Sprintf("%s == %d && %t", as("u32"), math.Float32bits(float32(v.Float)), float64(float32(v.Float)) == v.Float)}
		}
		return []string{fmt.Sprintf("%s == %d", as("u64"), math.Float64bits(v.Float))}
	case model.Aggregate:
		var all []string
		t = t.Unaliased()
		for i, elem := range v.Elems {
			if t.Kind == model.Array {
				all = append(all, claims(fmt.Sprintf("%s[%d]", place, i), t.Elem, elem)...)
			} else {
				all = append(all, claims(place+"."+strings.TrimPrefix(t.Decl.Fields[i].Name, "_"), t.Decl.Fields[i].Type, elem)...)
			}
		}
		if t.Kind == model.Array {
			all = append(all, fmt.Sprintf("%s.len() == %d", place, len(v.Elems)))
		}
		return all
	}
	bytes := map[model.ValueKind]string{model.Text: ".as_bytes()", model.CText: ".to_bytes()", model.Bytes: ".split_at(0).1"}[v.Kind]
	if strings.HasSuffix(place, "_POINTER") {
		place = "unsafe { CStr::from_ptr(" + place + ") }"
	}
	return []string{fmt.Sprintf("matches!(%s%s, %s)", place, bytes, strings.ReplaceAll(fmt.Sprintf("%d", []byte(v.Text)), " ", ", "))}
}

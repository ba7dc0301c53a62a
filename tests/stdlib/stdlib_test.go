// Package stdlib checks the parser against the largest body of Rust at hand.
package stdlib

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
	"rules_rust_ffi/tests/harness"
)

func TestStandardLibraryParses(t *testing.T) {
	sysroot := strings.TrimSpace(harness.NewFolder(t, nil).Run("rustc-for", harness.Host(), "--print=sysroot"))
	library := filepath.Join(sysroot, "../toolchain/usr/lib/rustlib/src/rust/library")
	for name, atLeast := range map[string]int{"core": 200, "alloc": 50, "std": 400} {
		files, bodies := 0, 0
		err := filepath.WalkDir(filepath.Join(library, name, "src"), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".rs" {
				return err
			}
			file, errs := syntax.ParseFile(syntax.NewSource(&diag.File{Path: path, Text: harness.ReadFile(t, path)}, 2024, nil))
			for _, err := range errs {
				t.Error(err)
			}
			files++
			bodies += parseBodies(t, file.Items)
			return nil
		})
		if err != nil || files < atLeast || bodies < 10*atLeast {
			t.Errorf("%s: read %d files and %d bodies (%v), want at least %d files", name, files, bodies, err, atLeast)
		}
	}
}

// parseBodies parses what is otherwise passed over, and returns how many there were.
func parseBodies(t *testing.T, items []*syntax.Item) (count int) {
	for _, item := range items {
		var body *syntax.Deferred
		switch decl := item.Decl.(type) {
		case *syntax.Fn:
			body = decl.Body
		case *syntax.Const:
			body = decl.Value
		case *syntax.Static:
			body = decl.Value
		case *syntax.Module:
			count += parseBodies(t, decl.Items)
		case *syntax.Impl:
			count += parseBodies(t, decl.Items)
		case *syntax.Trait:
			count += parseBodies(t, decl.Items)
		}
		if body == nil {
			continue
		}
		count++
		if _, err := body.Expr(syntax.Context{}); err != nil {
			t.Error(err)
		}
		if _, err := syntax.ParseOutline(body.Tokens); err != nil {
			t.Error(err)
		}
	}
	return count
}

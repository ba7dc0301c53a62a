package expose_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/harness"
)

const library = `
mod hidden { pub struct Secret; pub struct Part; impl Part { pub fn size(&self) -> u8 { 0 } } }
pub use hidden::Part as Piece;
pub struct Machine(());
impl Machine { pub fn piece(&self) -> Piece { Piece } pub fn map<T>(&self) {} }
pub mod tools { pub fn drill() {} pub fn saw() {} pub async fn wait() {} }
pub mod empty {}
pub fn start() {}
pub type Engine = Machine;
#[no_mangle] pub extern "C" fn lib_start() {}
`

func run(t *testing.T, arguments string) (*harness.Folder, harness.Result) {
	t.Helper()
	f := harness.NewFolder(t, map[string]string{"lib.rs": library})
	return f, f.Try("rustffi", append(strings.Fields("generate --lang c --crate-name lib --out . lib.rs --expose"), strings.Fields(arguments)...)...)
}

func TestSelection(t *testing.T) {
	const machine = "Machine_free Machine_piece Piece_free Piece_new Piece_size"
	for arguments, want := range map[string]string{
		"tools::drill":                 "drill",
		"crate::tools::saw,lib::tools": "drill saw",
		"tools::*":                     "drill saw",
		"start":                        "start_2",
		"Piece":                        "Piece_free Piece_new Piece_size",
		"Machine":                      machine,
		"Engine":                       machine,
		"Machine::piece":               machine,
		"*":                            machine + " drill saw start_2",
		"Machine --exclude Part":       "Machine_free",
		"* --exclude tools --exclude Machine --exclude size": "Piece_free Piece_new start_2",
		"Piece --type-prefix My":                             "MyPiece_free MyPiece_new MyPiece_size",
		"Piece --rename Part::size=len":                      "Piece_free Piece_len Piece_new",
		"tools --rename saw=cut":                             "cut drill",
	} {
		f, result := run(t, arguments)
		if result.Code != 0 {
			t.Errorf("%s: %s", arguments, result.Stderr)
			continue
		}
		var thunks []string
		for _, match := range regexp.MustCompile(`extern "C" fn lib_(\w+)`).FindAllStringSubmatch(f.Read(harness.Host()+"/lib_shim.rs"), -1) {
			if !regexp.MustCompile(`^(Failure|Handle|Call|Str)_|_unlocked$`).MatchString(match[1]) {
				thunks = append(thunks, match[1])
			}
		}
		slices.Sort(thunks)
		if diff := cmp.Diff(want, strings.Join(thunks, " ")); diff != "" {
			t.Errorf("%s: %s", arguments, diff)
		}
	}
}

func TestMessages(t *testing.T) {
	for _, c := range []struct {
		arguments string
		code      int
		want      string
	}{
		{"tools::wait", 1, "lib.rs:6:64: error: cannot expose `crate::tools::wait`: it is async"},
		{"Machine::map", 1, "cannot expose `crate::Machine::map`: it is generic"},
		{"Machine::missing", 1, "has no public item at that path"},
		{"drill", 1, "write `tools::drill`"},
		{"machine", 1, "write `Machine`"},
		{"hidden::Secret", 1, "has no public item at that path"},
		{"Secret", 1, "other crates cannot name it"},
		{"empty", 1, "found nothing to expose"},
		{"tools", 0, "exposed 2 of 3 public items; 1 left out"},
	} {
		if _, result := run(t, c.arguments); result.Code != c.code || !strings.Contains(result.Stderr, c.want) {
			t.Errorf("%s: exit %d, want %d and %q:\n%s", c.arguments, result.Code, c.code, c.want, result.Stderr)
		}
	}
}

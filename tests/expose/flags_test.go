package expose_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/tests/expose/exposed"
	"rules_rust_ffi/tests/harness"
)

func TestBitflags(t *testing.T) {
	f := harness.NewFolder(t, map[string]string{
		"modes.rs": `
bitflags::bitflags! {
    #[derive(Debug)] pub struct Mode: u64 { const READ = 1; const HIGH = 1 << 63; const BOTH = Self::READ.bits() | Self::HIGH.bits(); }
    #[repr(transparent)] pub struct Sign: i8 { const MINUS = -128; }
}
impl Mode { pub fn describe(&self, sign: Sign) -> String { format!("{:?} {}", self, sign.bits()) } }
pub fn everything() -> Mode { Mode::all() }
`,
		"main.py": `
import modes
modes.load("./libmodes_shim.so")
print(modes.everything() == modes.Mode.BOTH, (modes.Mode.READ | modes.Mode.HIGH).describe(modes.Sign.MINUS))
try:
    modes.Mode.describe(2, 0)
except ValueError as error:
    print(error)
`})
	f.Run("rustffi", "generate", "--out", ".", "--expose", "*", "modes.rs")
	f.Run("rustc", "--crate-type=lib", "--edition=2021", "--cap-lints=allow", "--crate-name=bitflags", exposed.Published(t, "bitflags").Root)
	f.Run("rustc", "--crate-type=lib", "--edition=2021", "--extern=bitflags=libbitflags.rlib", "modes.rs")
	f.Run("rustc", "--crate-type=cdylib", "--edition=2021", "-Dwarnings", "-L.", "--extern=modes=libmodes.rlib", harness.Host()+"/modes_shim.rs")
	f.Env = []string{"PYTHONPATH=" + harness.Host()}
	if diff := cmp.Diff("True Mode(READ | HIGH) -128\n0x2 has bits that are not flags of Mode\n", f.Run("python3", "main.py")); diff != "" {
		t.Error(diff)
	}
	f.Path += "/" + harness.Host()
	generated{Folder: f, name: "modes"}.checkBindings()
}

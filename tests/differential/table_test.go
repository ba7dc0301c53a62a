package differential

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rules_rust_ffi/internal/target"
	"rules_rust_ffi/tests/harness"
)

// Each target must set the cfg values that rustc prints for it, and none of
// those that rustc prints only for another.
func TestCfgValues(t *testing.T) {
	folder := harness.NewFolder(t, nil)
	printed := map[string][]string{}
	var known []string
	for _, row := range target.All() {
		printed[row.Triple] = strings.Fields(folder.Run("rustc", "-O", "--print", "cfg", "--target", row.Triple))
		known = append(known, printed[row.Triple]...)
	}
	slices.Sort(known)
	for _, cfg := range slices.Compact(known) {
		name, value, _ := strings.Cut(cfg, "=")
		for _, row := range target.All() {
			// rustc adds features from release to release, so only a false one is a fault.
			got, want := row.Cfg(name, strings.Trim(value, `"`)), slices.Contains(printed[row.Triple], cfg)
			if got != want && (got || name != "target_feature") && !strings.HasPrefix(name, "target_has_atomic_") {
				t.Errorf("%s: %s is %v, rustc says %v", row.Triple, cfg, got, want)
			}
		}
	}
}

// These columns move no offset, so the random layouts cannot show them wrong.
func TestFactsBeyondLayout(t *testing.T) {
	for _, row := range target.All() {
		t.Run(row.Triple, func(t *testing.T) {
			t.Parallel()
			folder := harness.NewFolder(t, map[string]string{"probe.rs": fmt.Sprintf(`#![no_std]
const _: () = assert!((core::ffi::c_char::MIN != 0) == %v);
#[no_mangle] pub extern "system" fn probe() {}
`, row.CharSigned)})
			folder.Run("rustc-for", row.Triple, "--crate-type=lib", "--emit=llvm-ir", "probe.rs")
			if got, want := target.NewWitness(row).HasStdcall(), strings.Contains(folder.Read("probe.ll"), "x86_stdcallcc"); got != want {
				t.Errorf(`extern "system" is stdcall: %v, rustc says %v`, got, want)
			}
		})
	}
}

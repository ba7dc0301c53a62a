package cli

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestCfgsOf(t *testing.T) {
	for flags, want := range map[string]string{
		`--cfg a --cfg=b="c=d" --check-cfg=cfg(e)`: `a b="c=d"`,
		`-Copt-level=0`:                                        `debug_assertions`,
		`--codegen opt-level=0 -O`:                             ``,
		`-C opt-level=3 --codegen=debug-assertions`:            `debug_assertions`,
		`-Copt-level=0 -Cdebug_assertions=off`:                 ``,
		`-Cpanic=abort -Ctarget-feature=+avx2,-fma -Dwarnings`: `target_feature="avx2" panic="abort"`,
	} {
		if diff := cmp.Diff(want, strings.TrimSpace(strings.Join(cfgsOf(strings.Fields(flags)), " "))); diff != "" {
			t.Errorf("%s: %s", flags, diff)
		}
	}
}

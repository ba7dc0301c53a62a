package pattern

import "testing"

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		pattern, path, symbol string
		want                  bool
	}{
		{"Foo", "crate::ffi::Foo", "", true},
		{"ffi::Foo", "crate::ffi::Foo", "", true},
		{"crate::ffi::Foo", "crate::ffi::Foo", "", true},
		{"crate::Foo", "crate::ffi::Foo", "", false},
		{"oo", "crate::ffi::Foo", "", false},
		{"ffi", "crate::ffi::deep::Foo", "", true},
		{"ffi::*", "crate::ffi::deep::Foo", "", true},
		{"*", "crate::Foo", "", true},
		{"c*", "crate::Foo", "", false},
		{"c*", "crate::cut", "", true},
		{"*_new", "crate::Kettle::new", "kettle_new", true},
		{"a*b*c", "crate::acb", "", false},
		{"a*a", "crate::a", "", false},
		{"Pair", "crate::Pair<u8, crate::Foo>", "", true},
		{"Foo", "crate::Pair<u8, crate::Foo>", "", false},
		{"Pair<u8, *>", "crate::Pair<u8, crate::Foo>", "", true},
		{"dep", "dep::Point", "", true},
	} {
		p := New(c.pattern)
		if got := (Set{p}).Match(c.path, c.symbol); got != c.want || p.Matched() != c.want {
			t.Errorf("%q on %q: got %v, want %v", c.pattern, c.path, got, c.want)
		}
	}
}

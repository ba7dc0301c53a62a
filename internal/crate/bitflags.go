package crate

import (
	"slices"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// flagsMark is on the impl that holds the flags.
const flagsMark = "rustffi::flags"

// bitflagsRules makes what bindings need of bitflags! 1 and 2: the struct, its
// flags, and the methods that constants can be built with.
const bitflagsRules = `
() => {};
($(#[$attr:meta])* $vis:vis struct $name:ident: $bits:ty { $($flags:tt)* } $($rest:tt)*) => {
    $(#[$attr])* $vis struct $name($bits);
    $crate::bitflags! { impl $name: $bits { $($flags)* } $($rest)* }
};
($(#[$attr:meta])* impl $name:ident: $bits:ty { $($(#[$($mark:tt)*])* const $flag:tt = $value:expr;)* } $($rest:tt)*) => {
    #[rustffi::flags]
    impl $name { $($(#[$($mark)*])* pub const $flag: Self = Self($value);)* }
    impl $name {
        const fn all() -> Self { let mut all: $bits = 0; $($(#[$($mark)*])* { all |= $value; })* Self(all) }
        const fn empty() -> Self { Self(0) }
        const fn bits(self) -> $bits { self.0 }
        const fn from_bits_retain(bits: $bits) -> Self { Self(bits) }
        const fn from_bits_unchecked(bits: $bits) -> Self { Self(bits) }
        const fn from_bits_truncate(bits: $bits) -> Self { Self(bits & Self::all().0) }
        const fn is_empty(self) -> bool { self.0 == 0 }
        const fn contains(self, other: Self) -> bool { self.0 & other.0 == other.0 }
        const fn intersects(self, other: Self) -> bool { self.0 & other.0 != 0 }
        const fn union(self, other: Self) -> Self { Self(self.0 | other.0) }
        const fn intersection(self, other: Self) -> Self { Self(self.0 & other.0) }
        const fn difference(self, other: Self) -> Self { Self(self.0 & !other.0) }
        const fn symmetric_difference(self, other: Self) -> Self { Self(self.0 ^ other.0) }
        const fn complement(self) -> Self { Self::from_bits_truncate(!self.0) }
    }
    $crate::bitflags! { $($rest)* }
};
`

func (w *world) expandBitflags(pos diag.Pos, args []syntax.Token) ([]syntax.Token, *diag.Diagnostic) {
	if w.bitflags == nil {
		rules, err := syntax.Tokenize(syntax.NewSource(&diag.File{Path: "<bitflags>", Text: bitflagsRules}, 2021, nil))
		if err != nil {
			return nil, err
		}
		w.bitflags = &macroDef{name: "bitflags", rules: rules}
	}
	// Version 1 calls the field bits.
	args, err := w.expander.Unfold(pos, slices.Clone(args))
	if err != nil {
		return nil, err
	}
	for i := 1; i+1 < len(args); i++ {
		if args[i-1].Kind() == syntax.Dot && args[i].Text() == "bits" && args[i+1].Kind() != syntax.OpenParen {
			args[i] = args[i].Made(syntax.IntLit, "0")
		}
	}
	return w.expand(w.bitflags, pos, args)
}

func (c *Crate) markFlags() {
	if c.world.bitflags == nil {
		return
	}
	for _, impl := range c.Impls {
		path, ok := impl.Decl.(*syntax.Impl).Self.(*syntax.Path)
		if !ok || !impl.Attrs.Has(flagsMark) {
			continue
		}
		impl.Members = slices.DeleteFunc(impl.Members, func(flag *Item) bool { return flag.Name == "_" })
		if flags := impl.Scope.Lookup(path, Types).Item; flags != nil {
			flags.Flags, flags.Members = true, impl.Members
		}
	}
}

package crate

// prelude returns what a name means where no scope declares it.
func (c *Crate) prelude(name string, ns Namespace) *definition {
	switch ns {
	case Types:
		if b := c.rootExternCrate(name); b != nil {
			return c.world.resolve(b, Types)
		}
		if c.isExtern(name) {
			return c.crateNamed(name)
		}
		if isPrimitive(name) {
			return &definition{primitive: name}
		}
	case Macros:
		return c.preludeMacro(name)
	}
	if path := standardPrelude(name, ns); path != nil {
		return &definition{external: path}
	}
	return nil
}

// rootExternCrate finds an extern crate item of the root, which all modules see.
func (c *Crate) rootExternCrate(name string) *binding {
	if len(c.externCrates) == 0 {
		return nil
	}
	for b := c.Root.names.find(name, Types); b != nil; b = b.earlier[Types] {
		if b.link != nil && b.link.from == nil {
			return b
		}
	}
	return nil
}

func isStandardCrate(name string) bool { return name == "std" || name == "core" || name == "alloc" }

func (c *Crate) isExtern(name string) bool {
	return isStandardCrate(name) || c.Settings.Deps[name] != nil || c.rootExternCrate(name) != nil
}

var standardCrate = &definition{external: []string{"std"}}

// read returns d with the dependency that it names loaded.
func (w *world) read(d *definition) *definition {
	if d == nil || d.unread == nil {
		return d
	}
	return w.load(d.unread).Root.asDefinition()
}

// isLibc reports whether d is the libc crate, still unread. It exports no symbol.
func (d *definition) isLibc() bool { return d != nil && d.unread != nil && d.unread.Name == "libc" }

// isCTypeName reports whether libc's type of that name is C's on every target.
// Most crates want no more of libc, which is larger than they are.
func isCTypeName(name string) bool {
	switch name {
	case "c_void", "c_char", "c_schar", "c_uchar", "c_short", "c_ushort", "c_int", "c_uint", "c_long", "c_ulong",
		"c_longlong", "c_ulonglong", "c_float", "c_double", "size_t", "ssize_t", "ptrdiff_t", "intptr_t", "uintptr_t":
		return true
	}
	return false
}

// crateNamed returns the crate that extern crate name; means.
func (c *Crate) crateNamed(name string) *definition {
	switch dep := c.Settings.Deps[name]; {
	case name == "self":
		return c.Root.asDefinition()
	case isStandardCrate(name):
		return standardCrate
	case dep == nil:
	case hasSource(dep):
		return &definition{unread: dep}
	case dep.Name != "":
		name = dep.Name
	}
	return &definition{external: []string{name}}
}

// preludeMacro searches the crates under #[macro_use], but not for a built-in
// macro, which would have them all read.
func (c *Crate) preludeMacro(name string) *definition {
	if builtinNamed(name) != notBuiltin {
		return &definition{external: []string{"std", name}}
	}
	for i := len(c.macroCrates) - 1; i >= 0; i-- {
		if dep := c.world.read(c.world.resolve(c.macroCrates[i], Types)); dep.module != nil {
			if d, _ := dep.module.member(name, Macros); d != nil {
				return d
			}
		}
	}
	return nil
}

func isPrimitive(name string) bool {
	switch name {
	case "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
		"f16", "f32", "f64", "f128", "bool", "char", "str":
		return true
	}
	return false
}

// standardPrelude returns the path of a name in the prelude of any edition, or nil.
func standardPrelude(name string, ns Namespace) []string {
	module := ""
	switch name {
	case "Some", "None":
		return []string{"std", "option", "Option", name}
	case "Ok", "Err":
		return []string{"std", "result", "Result", name}
	case "drop", "size_of", "size_of_val", "align_of", "align_of_val":
		if ns == Values {
			return []string{"std", "mem", name}
		}
	case "Option":
		module = "option"
	case "Result":
		module = "result"
	case "Box":
		module = "boxed"
	case "String", "ToString":
		module = "string"
	case "Vec":
		module = "vec"
	case "Copy", "Send", "Sized", "Sync", "Unpin":
		module = "marker"
	case "Drop", "Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce":
		module = "ops"
	case "ToOwned":
		module = "borrow"
	case "Clone":
		module = "clone"
	case "PartialEq", "PartialOrd", "Eq", "Ord":
		module = "cmp"
	case "AsRef", "AsMut", "Into", "From", "TryFrom", "TryInto":
		module = "convert"
	case "Default":
		module = "default"
	case "Iterator", "Extend", "IntoIterator", "DoubleEndedIterator", "ExactSizeIterator", "FromIterator":
		module = "iter"
	case "Future", "IntoFuture":
		module = "future"
	}
	if module == "" || ns != Types {
		return nil
	}
	return []string{"std", module, name}
}

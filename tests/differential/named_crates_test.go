package differential

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// namer deals names that are distinct in Rust.
type namer struct {
	*rand.Rand
	stems   []string
	combine bool
}

func (n namer) pick(choices ...string) string { return choices[n.IntN(len(choices))] }

// name returns a name that taken lacks, and adds it.
func (n namer) name(taken map[string]bool) string {
	for {
		name := n.pick(n.stems...)
		if n.combine {
			if n.IntN(2) == 0 {
				name += n.pick("_", "_", "", "__") + n.pick(n.stems...)
			}
			name = n.pick("", "", "", "", "_") + name + n.pick("", "", "", "_")
		}
		if !taken[name] {
			taken[name] = true
			return "r#" + name
		}
	}
}

// list joins a few members with distinct names.
func (n namer) list(separator string, format func(name string) string) string {
	var members []string
	for taken := map[string]bool{}; len(members) == 0 || n.IntN(4) > 0 && len(members) < 5; {
		members = append(members, format(n.name(taken)))
	}
	return strings.Join(members, separator)
}

// primitives spells types so that no name of the crate can shadow them.
func primitives(names string) (types []string) {
	for _, name := range strings.Fields(names) {
		types = append(types, "::core::primitive::"+name)
	}
	return types
}

const (
	noPrelude = "#![no_implicit_prelude]\n"
	plainData = "#[derive(::core::clone::Clone, ::core::marker::Copy)]"
)

func itself(name string) string { return name }

// externCrate returns a crate with every kind of item of a C API, in a few modules.
func externCrate(n namer) string {
	types := append(primitives("u8 bool f64 usize"), "*const ::core::ffi::c_char")
	parameter := func(name string) string { return name + ": " + n.pick(types...) }
	field := func(name string) string {
		return name + ": " + fmt.Sprintf(n.pick("%s", "%s", "[%s; 2]", "*mut %s"), n.pick(types...))
	}
	publicField := func(name string) string { return "pub " + field(name) }
	variant := func(name string) string { return name + " { " + n.list(", ", field) + " }" }

	var out strings.Builder
	out.WriteString(noPrelude)
	modules, symbols := map[string]bool{"core": true, "std": true}, map[string]bool{}
	for range 3 {
		module, taken := n.name(modules), map[string]bool{}
		fmt.Fprintf(&out, "pub mod %s {\n", module)
		for range 14 {
			name := n.name(taken)
			path := "crate::" + module + "::" + name
			switch n.IntN(9) {
			case 0, 1:
				fmt.Fprintf(&out, "#[repr(C)] %s pub struct %s { %s }\n", plainData, name, n.list(", ", publicField))
				fmt.Fprintf(&out, "impl %s { pub const %s: ::core::primitive::i32 = 1; }\n", name, n.name(map[string]bool{}))
			case 2:
				fmt.Fprintf(&out, "#[repr(C)] %s pub union %s { %s }\n", plainData, name, n.list(", ", publicField))
			case 3:
				fmt.Fprintf(&out, "#[repr(%s)] %s pub enum %s { %s }\n", n.pick("C", "u8"), plainData, name, n.list(", ", itself))
			case 4:
				fmt.Fprintf(&out, "#[repr(%s)] %s pub enum %s { %s }\n", n.pick("C", "u8"), plainData, name, n.list(", ", variant))
			case 5:
				fmt.Fprintf(&out, "pub type %s = %s;\n", name, n.pick(types...))
			case 6:
				fmt.Fprintf(&out, "pub type %s = extern \"C\" fn(%s);\n", name, n.list(", ", parameter))
			case 7:
				fmt.Fprintf(&out, "pub struct %s { pub text: ::std::string::String }\n", name)
				path = "*mut " + path
			case 8:
				fmt.Fprintf(&out, "pub const %s: ::core::primitive::u32 = 7;\n", name)
				continue
			}
			types = append(types, path)
		}
		out.WriteString("}\n")
	}
	// A parameter cannot have the name of a static in its scope, hence the blocks.
	for range 12 {
		fmt.Fprintf(&out, "const _: () = { #[no_mangle] pub extern \"C\" fn %s(%s) -> %s { loop {} } };\n", n.name(symbols), n.list(", ", parameter), n.pick(types...))
	}
	for range 2 {
		fmt.Fprintf(&out, "const _: () = { #[no_mangle] pub static %s: ::core::primitive::u32 = 1; };\n", n.name(symbols))
	}
	return out.String()
}

// ordinaryCrate returns a crate with every kind of item that expose binds.
func ordinaryCrate(n namer) string {
	values := append(primitives("u8 bool f64"), "::std::string::String")
	borrowed := []string{"&::core::primitive::str", "&[::core::primitive::u8]", "&dyn ::core::ops::Fn(::core::primitive::u8) -> ::core::primitive::bool"}
	errors := []string{"::std::string::String"}
	value := func() string {
		return fmt.Sprintf(n.pick("%s", "%s", "%s", "::core::option::Option<%s>", "::std::vec::Vec<%s>", "(%s, ::core::primitive::u8)"), n.pick(values...))
	}
	field := func(name string) string { return name + ": " + value() }
	parameter := func(name string) string { return n.pick(field(name), name+": "+n.pick(borrowed...)) }
	function := func(name, receiver string) string {
		result := n.pick(value(), "::core::result::Result<"+value()+", "+n.pick(errors...)+">")
		return fmt.Sprintf("pub fn %s(%s%s) -> %s { loop {} }\n", name, receiver, n.list(", ", parameter), result)
	}
	method := func(name string) string {
		return function(name, n.pick("", "&self, ", "&self, ", "&mut self, ", "self, "))
	}
	callback := func(name string) string {
		return "fn " + name + "(&self, " + n.list(", ", func(p string) string { return p + ": " + n.pick(values[:4]...) }) + ");"
	}
	const derives = "#[derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq)]"

	var out strings.Builder
	out.WriteString(noPrelude)
	modules := map[string]bool{"core": true, "std": true}
	for range 2 {
		module, taken := n.name(modules), map[string]bool{}
		fmt.Fprintf(&out, "pub mod %s {\n", module)
		for range 10 {
			name := n.name(taken)
			path := "crate::" + module + "::" + name
			switch n.IntN(7) {
			case 0, 1:
				fmt.Fprintf(&out, "%s pub struct %s { %s }\n", derives, name, n.list(", ", func(f string) string { return "pub " + field(f) }))
			case 2:
				fmt.Fprintf(&out, "%s pub enum %s { %s }\n", derives, name, n.list(", ", itself))
			case 3:
				fmt.Fprintf(&out, "%s pub enum %s { %s }\n", derives, name, n.list(", ", func(v string) string { return v + " { " + n.list(", ", field) + " }" }))
			case 4:
				fmt.Fprintf(&out, "pub trait %s { %s }\n", name, n.list(" ", callback))
				borrowed = append(borrowed, "&dyn "+path)
				continue
			default:
				out.WriteString(function(name, ""))
				continue
			}
			values, borrowed = append(values, path), append(borrowed, "&"+path)
			if n.IntN(2) == 0 {
				fmt.Fprintf(&out, "impl ::core::fmt::Display for %s { fn fmt(&self, _: &mut ::core::fmt::Formatter) -> ::core::fmt::Result { loop {} } }\n", name)
				errors = append(errors, path)
			}
			fmt.Fprintf(&out, "impl %s {\n%s}\n", name, n.list("", method))
		}
		out.WriteString("}\n")
	}
	return out.String()
}

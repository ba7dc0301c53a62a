package crate

import (
	"slices"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// warnOfAttributeMacros names the procedural macros that may change what is bound.
func (c *Crate) warnOfAttributeMacros() {
	for _, it := range c.Items {
		helpers := false // attributes after a derive may be that derive's, which change nothing
		for i := range it.Attrs {
			a := &it.Attrs[i]
			if isBuiltinAttr(a.Name) {
				helpers = helpers || a.Name == "derive"
				continue
			}
			if helpers && !strings.Contains(a.Name, "::") && it.Scope.names.find(a.Name, Macros) == nil {
				continue
			}
			if mayBeBound(it) || suggestsExport(a.Name) {
				c.report(diag.Warningf(a.Pos, "cannot run the attribute macro `%s`, so %s is read as it is written", a.Name, describe(it)).
					WithHelp("if the macro changes a layout, a signature or a symbol, give rustffi the expanded source"))
			}
		}
	}
}

func describe(it *Item) string {
	if it.Name == "" {
		return "this block"
	}
	return "`" + it.Name + "`"
}

func isExported(it *Item) bool { return it.Attrs.Has("no_mangle") || it.Attrs.Has("export_name") }

func mayBeBound(it *Item) bool {
	switch decl := it.Decl.(type) {
	case *syntax.Fn:
		return isExported(it) || decl.ABI != ""
	case *syntax.Static:
		return isExported(it)
	case *syntax.Struct, *syntax.Enum:
		return it.Attrs.Has("repr")
	case *syntax.Const, *syntax.Alias:
		return it.Vis.Kind == syntax.VisPublic
	case *syntax.Impl:
		return slices.ContainsFunc(it.Members, isExported)
	}
	return it.Module != nil
}

// suggestsExport picks out macros, such as ffi_export, that turn ordinary items into exports.
func suggestsExport(name string) bool {
	return strings.Contains(name, "ffi") || strings.Contains(name, "export") || strings.Contains(name, "extern") || strings.Contains(name, "mangle")
}

func isBuiltinAttr(name string) bool {
	switch name {
	case "doc", "repr", "derive", "no_mangle", "export_name", "inline", "allow", "warn", "deny", "forbid", "expect",
		"must_use", "deprecated", "non_exhaustive", "cold", "track_caller", "used", "link", "link_name", "link_section",
		"link_ordinal", "no_link", "path", "macro_use", "macro_export", "automatically_derived", "target_feature",
		"instruction_set", "naked", "global_allocator", "panic_handler", "alloc_error_handler", "ignore", "should_panic",
		"no_implicit_prelude", "no_std", "no_main", "no_builtins", "feature", "recursion_limit", "type_length_limit",
		"debugger_visualizer", "collapse_debuginfo", "proc_macro", "proc_macro_derive", "proc_macro_attribute",
		"stable", "unstable", "lang", "linkage", "thread_local", "coverage", "optimize", "no_sanitize", "sanitize",
		"prelude_import", "fundamental", "marker", "ffi_const", "ffi_pure", "cfg_eval", "":
		return true
	}
	tool, _, qualified := strings.Cut(name, "::")
	switch tool {
	case "rustfmt", "clippy", "diagnostic", "miri", "rust_analyzer", "rustffi":
		return qualified
	}
	return strings.HasPrefix(name, "rustc_")
}

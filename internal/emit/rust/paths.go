package rust

import (
	"maps"
	"slices"
	"strings"

	"rules_rust_ffi/internal/crate"
	"rules_rust_ffi/internal/resolve"
	"rules_rust_ffi/internal/syntax"
)

// spelling is a type as one scope can write it.
type spelling struct {
	text       string
	alloc, std bool // whether it needs that crate
}

// locate finds a scope that can name t: its own if possible, where all its
// fields are visible, else that of one of its generic arguments, else the root.
func (a *assertions) locate(t *resolve.Type) (*crate.Scope, spelling) {
	for _, site := range append(a.homes(t, nil), a.crate.Root) {
		for !isWritable(site) {
			site = site.Parent
		}
		if spelled, ok := a.spell(t, site); ok {
			return site, spelled
		}
	}
	return nil, spelling{}
}

// homes appends the scopes of our crate that define the parts of t.
func (a *assertions) homes(t *resolve.Type, scopes []*crate.Scope) []*crate.Scope {
	if t.Item != nil && t.Item.Scope.Crate == a.crate && !slices.Contains(scopes, t.Item.Scope) {
		scopes = append(scopes, t.Item.Scope)
	}
	if t.Elem != nil && t.Kind != resolve.Alias {
		scopes = a.homes(t.Elem, scopes)
	}
	for _, argument := range t.Args {
		scopes = a.homes(argument, scopes)
	}
	return scopes
}

func (a *assertions) spell(t *resolve.Type, site *crate.Scope) (spelled spelling, ok bool) {
	if t.Kind == resolve.Alias {
		spelled.text = a.itemPath(t.Item, site)
		return spelled, spelled.text != ""
	}
	ok = isConcrete(t)
	spelled.text = t.Source(func(part *resolve.Type) string {
		path := ""
		if part.Item != nil {
			path = a.itemPath(part.Item, site)
		} else if part.Kind == resolve.External {
			path = a.externalPath(part.Path, &spelled)
		}
		ok = ok && path != ""
		return path
	})
	return spelled, ok
}

func isConcrete(t *resolve.Type) bool {
	return t.Kind != resolve.Invalid && t.Kind != resolve.Parameter && t.Kind != resolve.Never &&
		(t.Elem == nil || isConcrete(t.Elem) || t.Kind == resolve.Function && t.Elem.Kind == resolve.Never) &&
		!slices.ContainsFunc(t.Args, func(argument *resolve.Type) bool { return !isConcrete(argument) })
}

// externalPath spells a type of std by way of core or alloc where it can, since
// a no_std target has only those.
func (a *assertions) externalPath(path string, needs *spelling) string {
	rest, isStd := strings.CutPrefix(path, "std::")
	if !isStd {
		if name, _, _ := strings.Cut(path, "::"); a.crate.Settings.Deps[name] == nil {
			return ""
		}
		return path
	}
	rest = strings.Replace(rest, "os::raw::", "ffi::", 1)
	startsWith := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(rest, prefix) })
	}
	switch {
	case startsWith("cell::", "cmp::", "convert::", "ffi::c_", "ffi::CStr", "marker::", "mem::", "num::", "ops::", "option::", "pin::", "ptr::", "result::", "sync::atomic::") && rest != "ffi::CString":
		return "core::" + rest
	case startsWith("borrow::", "boxed::", "ffi::CString", "rc::", "string::", "sync::Arc", "vec::"):
		needs.alloc = true
		return "alloc::" + rest
	default:
		needs.std = true
		return "std::" + rest
	}
}

// itemPath returns a path by which site can name it, or "".
func (a *assertions) itemPath(it *crate.Item, site *crate.Scope) string {
	for s := site; ; s = s.Parent {
		if s == it.Scope {
			return raw(it.Name)
		}
		if !s.Block {
			break
		}
	}
	if owner := it.Scope.Crate; owner == a.crate {
		return a.pathFrom("crate", owner, it, site)
	}
	for _, name := range slices.Sorted(maps.Keys(a.crate.Settings.Deps)) {
		if a.crate.Settings.Deps[name] == it.Scope.Crate.Settings {
			if a.crate.Settings.Edition >= 2018 {
				return a.pathFrom("::"+raw(name), it.Scope.Crate, it, site)
			}
			return a.pathFrom(raw(name), it.Scope.Crate, it, site)
		}
	}
	return ""
}

// pathFrom takes the way through the modules that define it, else a re-export.
func (a *assertions) pathFrom(root string, owner *crate.Crate, it *crate.Item, site *crate.Scope) string {
	path := ""
	for step := it; !step.Scope.Block && isVisible(step.Vis, step.Scope, site); step = step.Scope.Item {
		if path = "::" + raw(step.Name) + path; step.Scope.Parent == nil {
			return root + path
		}
	}
	if path = a.exports(owner)[it]; path == "" {
		return ""
	}
	return root + path
}

// exports returns a public path, without the crate's name, for each type that has one.
func (a *assertions) exports(owner *crate.Crate) map[*crate.Item]string {
	if paths := a.exported[owner]; paths != nil {
		return paths
	}
	paths := map[*crate.Item]string{}
	prefixes := map[*crate.Scope]string{owner.Root: ""}
	for queue := []*crate.Scope{owner.Root}; len(queue) > 0; queue = queue[1:] {
		for _, name := range queue[0].PublicNames() {
			path := prefixes[queue[0]] + "::" + raw(name.Name)
			if _, seen := prefixes[name.Module]; name.Module != nil && name.Module.Crate == owner && !seen {
				prefixes[name.Module], queue = path, append(queue, name.Module)
			} else if name.Namespace == crate.Types && name.Item != nil && len(name.Rest) == 0 && paths[name.Item] == "" {
				paths[name.Item] = path
			}
		}
	}
	if a.exported == nil {
		a.exported = map[*crate.Crate]map[*crate.Item]string{}
	}
	a.exported[owner] = paths
	return paths
}

// isVisible reports whether site can see what is declared in home with vis.
func isVisible(vis syntax.Visibility, home, site *crate.Scope) bool {
	if vis.Kind == syntax.VisPublic || vis.Kind == syntax.VisCrate && home.Crate == site.Crate {
		return true
	}
	if home = moduleOf(home); vis.Kind == syntax.VisSuper && home.Parent != nil {
		home = moduleOf(home.Parent)
	}
	for ; site != nil; site = site.Parent {
		if site == home {
			return true
		}
	}
	return false
}

func moduleOf(s *crate.Scope) *crate.Scope {
	for s.Block {
		s = s.Parent
	}
	return s
}

// raw spells a name that some edition reserves as a raw identifier.
func raw(name string) string {
	switch name {
	case "abstract", "async", "await", "become", "box", "do", "dyn", "final", "gen", "macro", "override", "priv", "try", "typeof", "unsized", "virtual", "yield":
		return "r#" + name
	}
	if syntax.WordKind(name) != syntax.Ident {
		return "r#" + name
	}
	return name
}

package resolve

import "rules_rust_ffi/internal/crate"

// reexported returns the items of dependencies that the crate offers as its own,
// as a thin crate with a C API does with the constants of the one behind it.
// libc's are left to the system's headers, and `pub use dependency;` only offers
// the crate's name.
func (r *Resolver) reexported() []*crate.Item {
	if len(r.crate.Settings.Deps) == 0 {
		return nil
	}
	offered := map[*crate.Item]bool{}
	seen := map[*crate.Scope]bool{r.crate.Root: true}
	for queue := []*crate.Scope{r.crate.Root}; len(queue) > 0; queue = queue[1:] {
		for _, name := range queue[0].PublicNames() {
			switch {
			case name.Item != nil && name.Item.Scope.Crate != r.crate && !r.inLibc(name.Item):
				offered[name.Item] = true
			case name.Module != nil && name.Module.Parent != nil && !seen[name.Module]:
				seen[name.Module] = true
				queue = append(queue, name.Module)
			}
		}
	}
	var items []*crate.Item
	for _, dependency := range r.crate.Loaded()[1:] {
		for _, it := range dependency.Items {
			if offered[it] {
				items = append(items, it)
			}
		}
	}
	return items
}

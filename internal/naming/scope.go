package naming

import (
	"slices"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
)

// scope is a set of items with distinct names.
type scope struct {
	items   map[string]*model.Item
	repeats map[string]int
	diags   *diag.List
}

func newScope(sizeHint int, diags *diag.List) *scope {
	return &scope{items: make(map[string]*model.Item, sizeHint), repeats: map[string]int{}, diags: diags}
}

// add names item, with a number if the name is taken. A name that the user chose
// is never changed in silence.
func (s *scope) add(item *model.Item, name string, chosen bool) {
	item.Name = name
	for other := s.items[name]; other != nil; other = s.items[item.Name] {
		if chosen {
			s.diags.Add(diag.Errorf(item.Pos, "`%s` cannot be renamed to `%s`: that is the name of `%s`", item.Path, name, other.Path).
				WithHelp("choose another name, or a pattern that matches one item"))
			return
		}
		s.repeats[name]++
		item.Name = name + "_" + strconv.Itoa(s.repeats[name]+1)
	}
	s.items[item.Name] = item
}

// qualify returns a name for each of paths, which all end in one identifier: the
// identifier with as few of its modules as tell the paths apart.
func qualify(paths []string, ident string) []string {
	modules := make([][]string, len(paths))
	deepest := 0
	for i, path := range paths {
		segments := strings.Split(strings.TrimPrefix(path, "crate::"), "::")
		modules[i] = segments[:len(segments)-1]
		deepest = max(deepest, len(modules[i]))
	}
	names := make([]string, len(paths))
	settled := make([]bool, len(paths))
	for depth := 1; depth <= max(deepest, 1); depth++ {
		count := make(map[string]int, len(paths))
		for i, segments := range modules {
			if !settled[i] {
				names[i] = ident
				for _, module := range slices.Backward(segments[max(len(segments)-depth, 0):]) {
					names[i] = Identifier(strings.TrimPrefix(module, "r#")) + "_" + names[i]
				}
			}
			count[names[i]]++
		}
		for i, name := range names {
			settled[i] = count[name] == 1
		}
	}
	return names
}

// clashes collects the distinct paths that want each identifier.
type clashes struct {
	first map[string]string
	more  map[string][]string
	seen  map[string]bool
}

func newClashes(sizeHint int) *clashes {
	return &clashes{first: make(map[string]string, sizeHint), more: map[string][]string{}, seen: map[string]bool{}}
}

func (c *clashes) add(ident, path string) {
	if first, taken := c.first[ident]; !taken {
		c.first[ident] = path
	} else if first != path && !c.seen[path] {
		c.seen[path] = true
		c.more[ident] = append(c.more[ident], path)
	}
}

// names returns the name of each path that shares its identifier with another.
func (c *clashes) names() map[string]string {
	names := map[string]string{}
	for ident, more := range c.more {
		paths := append([]string{c.first[ident]}, more...)
		for i, name := range qualify(paths, ident) {
			names[paths[i]] = name
		}
	}
	return names
}

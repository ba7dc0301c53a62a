package crate

import (
	"path/filepath"
	"slices"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// MaxModuleDepth bounds modules, blocks and included files inside one another.
const MaxModuleDepth = 1024

// openFile is a file being walked, and the files that led to it.
type openFile struct {
	*file
	from  diag.Pos
	outer *openFile
	depth int
}

func (p *place) module(item *syntax.Item, decl *syntax.Module) {
	c := p.scope.Crate
	if p.tooDeep(item.Pos) {
		return
	}
	inner := &place{file: p.file, site: p.site, depth: p.depth, major: p.major, private: p.private}
	inner.scope = c.newScope(p.scope, false)
	s, items := inner.scope, decl.Items
	if decl.Inline {
		inner.folder = joinPath(p.folder, p.stem, item.Name)
		if path, ok := pathAttr(item); ok {
			inner.folder = joinPath(p.folder, path)
		}
	} else {
		f, stem := p.findModule(item)
		if f == nil {
			return
		}
		inner.folder, inner.stem, inner.site = folderOf(f.path), stem, nil
		if inner = inner.enterFile(f, item.Pos); inner == nil {
			return
		}
		attrs, enabled := c.configureAttrs(f.tree.Attrs)
		if !enabled {
			return
		}
		if len(attrs) > 0 {
			merged := *item
			merged.Attrs = slices.Concat(item.Attrs, attrs)
			item = &merged
		}
		s.File, items = f.source.File(), f.tree.Items
	}
	s.Item = p.add(item)
	s.Item.Module = s
	s.Name, s.Attrs, s.Open, s.Close, s.Site, s.order = item.Name, item.Attrs, decl.Open, item.End, p.site, s.Item.order
	if item.Attrs.Has("macro_use") {
		s.macroHome = p.scope.macroHome
	}
	if !p.private {
		c.Scopes = append(c.Scopes, s)
	}
	s.names.bindings = make([]*binding, 0, len(items))
	inner.walk(items)
}

func (p *place) tooDeep(pos diag.Pos) bool {
	if p.scope.depth < MaxModuleDepth && p.file.depth < MaxModuleDepth {
		return false
	}
	c := p.scope.Crate
	c.report(c.world.expander.Stop(diag.Errorf(pos, "modules and blocks nest deeper than the limit of %d", MaxModuleDepth)))
	return true
}

func pathAttr(item *syntax.Item) (string, bool) {
	if a := item.Attrs.Find("path"); a != nil {
		return a.Text()
	}
	return "", false
}

// joinPath leaves .. for the system to follow, since a folder may be a link.
func joinPath(folder string, names ...string) string {
	for _, name := range names {
		switch {
		case name == "":
		case filepath.IsAbs(name) || folder == ".":
			folder = name
		default:
			folder = strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator) + strings.TrimPrefix(name, "./")
		}
	}
	return folder
}

func folderOf(path string) string {
	if folder, _ := filepath.Split(path); folder != "" {
		return folder
	}
	return "."
}

// moduleFiles returns where the file of mod x; may be. nested is empty under #[path].
func (p *place) moduleFiles(item *syntax.Item) (flat, nested string) {
	if path, ok := pathAttr(item); ok {
		return joinPath(p.folder, path), ""
	}
	base := joinPath(p.folder, p.stem, item.Name)
	return base + ".rs", joinPath(base, "mod.rs")
}

func (p *place) findModule(item *syntax.Item) (found *file, stem string) {
	c := p.scope.Crate
	flatPath, nestedPath := p.moduleFiles(item)
	found = c.world.session.open(c.Settings, flatPath)
	if nestedPath != "" {
		stem = item.Name
		switch nested := c.world.session.open(c.Settings, nestedPath); {
		case found.missing() && nested.missing():
			c.report(diag.Errorf(item.Pos, "the module `%s` has no file: there is neither %s nor %s", item.Name, flatPath, nestedPath).
				WithHelp("create one of them; in a build rule, add it to the crate's srcs"))
			return nil, ""
		case found.missing():
			found, stem = nested, ""
		case nested.err == nil:
			c.report(diag.Errorf(item.Pos, "the module `%s` has two files: %s and %s", item.Name, flatPath, nestedPath).
				WithHelp("remove or rename one of them"))
			return nil, ""
		}
	}
	if found.err != nil {
		c.report(found.problem(item.Pos).WithHelp("correct the file or its path; in a build rule, add it to the crate's srcs"))
		return nil, ""
	}
	return found, stem
}

func (p *place) prefetchModules(items []*syntax.Item) {
	var paths []string
	c := p.scope.Crate
	for _, item := range items {
		if m, ok := item.Decl.(*syntax.Module); ok && !m.Inline {
			if item.Conditional {
				if item = c.configure(item); item == nil {
					continue
				}
			}
			flat, nested := p.moduleFiles(item)
			if paths = append(paths, flat); nested != "" {
				paths = append(paths, nested)
			}
		}
	}
	if len(paths) > 2 {
		c.world.session.prefetch(c.Settings, paths)
	}
}

// enterFile parses f, which is named at pos, and returns p inside it; nil if that cannot be.
func (p *place) enterFile(f *file, pos diag.Pos) *place {
	c := p.scope.Crate
	if err := p.file.cycle(f, pos); err != nil {
		c.report(err)
		return nil
	}
	if err := c.world.account(f, pos); err != nil {
		c.report(err)
		return nil
	}
	f.parse()
	for _, err := range f.errs {
		c.report(err)
	}
	inner := *p
	inner.file = &openFile{file: f, from: pos, outer: p.file}
	if p.file != nil {
		inner.file.depth = p.file.depth + 1
	}
	return &inner
}

// account credits a file's first use to the allowance for expansion, and
// charges each further use, which is expansion by another name.
func (w *world) account(f *file, pos diag.Pos) *diag.Diagnostic {
	const opening = 64 // tokens that a use costs however small the file
	if w.seen[f.info] {
		return w.expander.Charge(pos, opening+len(f.source.Text)/2)
	}
	w.seen[f.info] = true
	w.expander.Credit(len(f.source.Text))
	return nil
}

func (o *openFile) cycle(f *file, pos diag.Pos) *diag.Diagnostic {
	for start := o; start != nil; start = start.outer {
		if start.info != f.info {
			continue
		}
		err := diag.Errorf(pos, "%s contains itself", start.path).WithHelp("remove the module or include! that closes the cycle")
		for step := o; step != start; step = step.outer {
			err.Notes = append(err.Notes, diag.Note{Pos: step.from, Message: step.outer.path + " leads to " + step.path})
		}
		slices.Reverse(err.Notes)
		return err.WithNote(pos, "%s leads to %s", o.path, start.path)
	}
	return nil
}

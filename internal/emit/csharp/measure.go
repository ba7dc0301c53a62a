package csharp

import (
	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// maxStructSize is the size of the largest struct that Mono loads.
const maxStructSize = 1 << 20

// maxRuntimeAlign is the most that a runtime aligns a struct of ours to.
const maxRuntimeAlign = 8

// declaration is what C# makes of a Decl.
type declaration struct {
	footprint
	name     string
	members  []string // for each field of a record, or each variant of an enum
	scope    *emit.Namespace
	mapped   bool // the user has a type for it
	explicit bool // its fields need offsets
	sized    bool // and those do not give its size

	resolved *model.Type // of an alias: what it stands for
	spelling string      // of an alias
}

// footprint is how a runtime sees the C# form of a type.
type footprint struct {
	align      int64 // at most Rust's
	irregular  bool  // it holds explicit offsets, or a type of the user's
	holdsOther bool  // it holds a type of the user's
	points     bool  // it is or holds a pointer
	nests      bool  // it is a struct that holds a struct
	isStruct   bool
	// skewed says that a struct that nests lies at an offset other than 0. Mono
	// forgets that offset when it chooses registers on x86-64.
	skewed bool
}

func (g *generator) measureTypes() {
	all := make([]declaration, len(g.api.Types))
	for i, d := range g.api.Types {
		all[i].mapped = d.Foreign[model.CSharp] != ""
		g.decls[d] = &all[i]
	}
	for _, d := range g.api.Types {
		switch info := g.decls[d]; {
		case d.IsRecord():
			g.measureRecord(d, info)
		case d.Kind == model.Alias:
			info.resolved = g.resolve(d.Underlying)
		}
	}
}

// resolve follows the aliases that the user has not mapped.
func (g *generator) resolve(t *model.Type) *model.Type {
	for t.Kind == model.Named && t.Decl.Kind == model.Alias && !g.decls[t.Decl].mapped {
		if known := g.decls[t.Decl].resolved; known != nil {
			return known
		}
		t = t.Decl.Underlying
	}
	return t
}

func (g *generator) measureRecord(d *model.Decl, info *declaration) {
	info.footprint = footprint{align: 1, isStruct: true}
	var end int64
	for _, field := range d.Fields {
		size := field.Type.Layout().Size
		if size == 0 {
			continue
		}
		member := g.footprintOf(field.Type)
		if d.Pack != 0 {
			member.align = min(member.align, d.Pack)
		}
		info.explicit = info.explicit || field.Offset != alignUp(end, member.align)
		end = max(end, field.Offset+size)
		info.align = max(info.align, member.align)
		info.irregular = info.irregular || member.irregular
		info.holdsOther = info.holdsOther || member.holdsOther
		info.points = info.points || member.points
		info.nests = info.nests || member.isStruct
		info.skewed = info.skewed || member.skewed || member.nests && field.Offset != 0
	}
	info.sized = alignUp(end, info.align) != d.Size
	info.explicit = info.explicit || info.sized || d.Kind == model.Union
	info.irregular = info.irregular || info.explicit
}

func (g *generator) footprintOf(t *model.Type) footprint {
	switch t = g.resolve(t); t.Kind {
	case model.Array:
		f := g.footprintOf(t.Elem)
		f.skewed = f.skewed || f.nests && t.Len > 1
		f.nests, f.isStruct = f.isStruct, true
		return f
	case model.Named:
		info := g.decls[t.Decl]
		f := info.footprint
		if t.Decl.Underlying != nil {
			f = g.footprintOf(t.Decl.Underlying)
		}
		if info.mapped {
			f.irregular, f.holdsOther = true, true
		}
		return f
	case model.FunctionPointer:
		return footprint{align: t.Leaf.Align, isStruct: true}
	}
	if t.Leaf.Size == 16 {
		return footprint{align: min(g.target.Align64(), maxRuntimeAlign), isStruct: true}
	}
	return footprint{align: t.Leaf.Align, points: t.Kind == model.Pointer}
}

// hasValue reports whether C# has a type with the size of t.
func hasValue(t *model.Type) bool {
	if !t.HasLayout() {
		return false
	}
	size := t.Layout().Size
	return size > 0 && size <= maxStructSize
}

func alignUp(offset, align int64) int64 { return (offset + align - 1) / align * align }

package resolve

import (
	"cmp"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/syntax"
)

// node is a declaration on its way to a layout. It stays opaque if it gets none.
type node struct {
	decl    model.Decl
	use     model.Type // names decl
	typ     *Type
	repr    repr
	marks   marks
	state   progress
	problem *problem // why it is opaque

	members []member
	next    int         // the first member that may still have to be laid out
	inner   int         // of an alias: the member that it stands for
	bare    *model.Type // of an alias: what it stands for in the end

	hidden  bool // an option or a comment makes it opaque
	unnamed bool // an alias that is not to be declared
	wide    bool // a pointer of two words
	atomic  bool // an alias of an atomic
	mutable bool // it holds a cell or an atomic

	hasCallback, callbacksChecked bool
	badCallback                   *problem

	collector *collector // the last one that reached it
	byValue   bool       // something that is bound holds it by value
	visit     progress   // of the search for aliases that point to themselves
}

type progress uint8

const (
	waiting progress = iota
	underWay
	finished
)

// member is a field, or what an alias stands for.
type member struct {
	written *syntax.Field // nil for an alias
	index   int           // among the fields of its struct or variant
	typ     *Type
	lowered *model.Type
}

func (m *member) name() string {
	if m.written.Name == "" {
		return "_" + strconv.Itoa(m.index)
	}
	return m.written.Name
}

// explain adds the step from n to its member to a problem of the member's type.
func (m *member) explain(n *node, p *problem) *problem {
	if m.written == nil {
		return p.via(n.decl.Pos, "`%s` stands for `%s`", n.typ, m.typ)
	}
	return p.via(m.written.Pos, "`%s` holds `%s` in its field `%s`", n.typ, m.typ, choose(m.written.Name == "", strconv.Itoa(m.index), m.written.Name))
}

// nodeOf returns the node of an Alias, or the one that all spellings of t share.
func (r *Resolver) nodeOf(t *Type) *node {
	if t.Kind != Alias {
		t = r.canonical(t)
	}
	if t.node != nil {
		return t.node
	}
	n := &node{typ: t}
	n.use = model.Type{Kind: model.Named, Decl: &n.decl}
	t.node, r.nodes[&n.decl] = n, n
	if t.Item == nil {
		r.describeForeign(n)
		return n
	}
	n.decl.Item, n.marks = r.describe(t.Item)
	n.repr = readRepr(t.Item.Attrs)
	if len(t.Args) > 0 {
		r.countInstance(t)
		n.decl.Path = r.Spell(t)
		for _, arg := range t.Args {
			n.decl.Arguments = r.words(n.decl.Arguments, arg)
		}
	}
	if r.inLibc(t.Item) {
		n.decl.System = r.systemType(t.Item.Name)
	}
	r.hide(n)
	return n
}

// describeForeign names a node whose type has no item.
func (r *Resolver) describeForeign(n *node) {
	t := n.typ
	if p := cmp.Or(r.budget.exceeded, r.checkArguments(t.position(), t.ident(), []*Type{t})); p != nil {
		n.state, n.problem = finished, p
		return
	}
	words := r.words(nil, t)
	n.decl.Item = model.Item{Ident: words[0].Word, Path: r.Spell(t), Crate: "std"}
	n.decl.Arguments = words[1:]
	if t.Kind == External && !t.isStd() {
		n.decl.Crate, _, _ = strings.Cut(t.Path, "::")
		n.decl.Crate = choose(n.decl.Crate == "crate", r.crate.Name, n.decl.Crate)
	}
	if t.role == systemRole {
		n.decl.System = r.systemType(t.ident())
	}
	if t.Kind == External {
		r.hide(n)
	}
}

// opaque returns the declaration for a type that has no item and no layout.
func (r *Resolver) opaque(t *Type, why *problem) *model.Type {
	n := r.nodeOf(t.Unaliased())
	if n.state == waiting {
		n.state, n.problem = finished, why
	}
	return &n.use
}

// complete lays out a node and all that it holds by value. It keeps its own
// stack, since a chain of types may be as long as the input.
func (r *Resolver) complete(root *node) *problem {
	switch root.state {
	case finished:
		return root.problem
	case underWay:
		return fatalf(root.decl.Pos, "the size of `%s` depends on itself: %s", root.typ, r.cycle(root)).
			withHelp("put a pointer or a Box in the cycle")
	}
	stack := append(make([]*node, 0, 16), root)
	for len(stack) > 0 {
		n := stack[len(stack)-1]
		if n.state == waiting {
			n.state = underWay
			r.begin(n, n.decl.Ident)
			n.problem = r.findMembers(n)
		}
		if needed := r.nextNeeded(n); needed != nil {
			stack = append(stack, needed)
			continue
		}
		if n.problem == nil {
			n.problem = r.layOut(n)
		}
		if n.problem != nil && n.typ.Kind != Alias {
			n.decl = model.Decl{Item: n.decl.Item, Arguments: n.decl.Arguments, System: n.decl.System}
		}
		n.state = finished
		r.end()
		stack = stack[:len(stack)-1]
	}
	return root.problem
}

func (r *Resolver) nextNeeded(n *node) *node {
	for ; n.next < len(n.members); n.next++ {
		if needed := r.held(n.members[n.next].lowered); needed != nil && needed.state == waiting {
			return needed
		}
	}
	return nil
}

// findMembers resolves the fields of a type that has a defined layout.
func (r *Resolver) findMembers(n *node) *problem {
	if r.budget.exceeded != nil {
		return r.budget.exceeded
	}
	switch t := n.typ; {
	case t.Kind == Alias:
		n.members = []member{{typ: t.Elem}}
	case t.role == atomicRole:
		n.repr = repr{c: true, align: r.layout.Scalar(t.Scalar).Leaf.Size}
		n.members = []member{{written: &syntax.Field{Name: "value"}, typ: r.integerOf(t)}}
	case t.role == systemRole:
		if n.repr.c, n.members = true, r.systemFields(t.ident()); n.members == nil {
			return unread(t)
		}
	default:
		if p := checkRepr(n); p != nil {
			return p
		}
		c := contextOf(t)
		if d, ok := t.Item.Decl.(*syntax.Struct); ok {
			n.members = r.appendFields(make([]member, 0, len(d.Fields)), d.Fields, c)
			break
		}
		for _, variant := range t.Item.Decl.(*syntax.Enum).Variants {
			n.members = r.appendFields(n.members, variant.Fields, c)
		}
	}
	for i := range n.members {
		n.members[i].lowered = r.lower(n.members[i].typ)
	}
	return nil
}

func (r *Resolver) appendFields(members []member, fields []syntax.Field, c *context) []member {
	for i := range fields {
		members = append(members, member{written: &fields[i], index: i, typ: r.typeOf(fields[i].Type, c)})
	}
	return members
}

// quietly marks the problem of a type that is written to be opaque.
func quietly(pos diag.Pos, format string, args ...any) *problem {
	p := problemf(pos, format, args...).withHelp(behindPointer)
	p.quiet = true
	return p
}

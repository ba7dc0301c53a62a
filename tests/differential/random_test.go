package differential

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

type scalar struct {
	rust   string
	weight int // about its size, to keep types small
	bits   int // that a value may use on every target
	signed bool
	// form turns the digits of a value into Rust; "" for a plain integer.
	form string
}

var (
	floats   = []*scalar{{"f32", 4, 20, true, "%s.5"}, {"f64", 8, 40, true, "%s.25"}}
	integers = []*scalar{
		{"u8", 1, 8, false, ""}, {"i8", 1, 8, true, ""}, {"u16", 2, 16, false, ""}, {"i16", 2, 16, true, ""},
		{"u32", 4, 32, false, ""}, {"i32", 4, 32, true, ""}, {"u64", 8, 64, false, ""}, {"i64", 8, 64, true, ""},
	}
	targetIntegers = []*scalar{
		{"usize", 8, 32, false, ""}, {"isize", 8, 32, true, ""}, {"c_char", 1, 7, false, ""}, {"c_int", 4, 32, true, ""},
		{"c_long", 8, 32, true, ""}, {"c_ulong", 8, 32, false, ""}, {"c_longlong", 8, 64, true, ""},
	}
	oddities = []*scalar{
		{"bool", 1, 1, false, "(%s == 1)"},
		{"char", 4, 8, false, "(%su8 as char)"},
		{"u128", 16, 64, false, "(%s << 64 | 77)"},
		{"i128", 16, 64, true, "(%s << 64 | 77)"},
		{"*const u8", 8, 31, false, "(%susize as *const u8)"},
		{"*mut c_void", 8, 31, false, "(%susize as *mut c_void)"},
		{"Option<NonNull<f64>>", 8, 31, false, "NonNull::new(%susize as *mut f64)"},
		{"Option<NonZeroU16>", 2, 16, false, "NonZeroU16::new(%s)"},
		{`Option<extern "C" fn(u8)>`, 8, 31, false, `core::mem::transmute::<usize, Option<extern "C" fn(u8)>>(%s)`},
	}
	markers = []*scalar{{"()", 0, 1, false, "{ %s; }"}, {"PhantomData<u64>", 0, 1, false, "{ %s; PhantomData }"}}

	cfgs = []string{"windows", "unix", `target_pointer_width = "64"`, `target_endian = "big"`, `not(target_arch = "x86_64")`, `any(target_env = "musl", target_vendor = "apple")`}
)

// generator grows a crate, each type from those before it.
type generator struct {
	*rand.Rand
	crate
	forCalls bool
	traits   map[string]traits
}

const enumWeight = 2

// traits is what must be known of a type to use it lawfully.
type traits struct {
	weight  int  // 0 only if the type is zero-sized
	aligned bool // holds a repr(align) type, which a packed one must not
}

func newGenerator(seed uint64, forCalls bool) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(seed, 1)), forCalls: forCalls, traits: map[string]traits{}}
}

func randomTypes(seed uint64, count int) *crate {
	g := newGenerator(seed, false)
	g.addDecls(count)
	return &g.crate
}

func randomCalls(seed uint64, count int) *crate {
	g := newGenerator(seed, true)
	g.addDecls(count/2 + 10)
	for id := range count {
		s := &signature{id: id, result: g.passable()}
		// Long lists run out of registers, where conventions are at their oddest.
		for range pick(g, []int{0, 1, 1, 2, 2, 3, 4, 7, 10}) {
			s.params = append(s.params, g.passable())
		}
		g.signatures = append(g.signatures, s)
	}
	return withoutUnused(&g.crate)
}

func pick[T any](g *generator, choices []T) T { return choices[g.IntN(len(choices))] }

func (g *generator) percent(chance int) bool { return g.IntN(100) < chance }

func (g *generator) addDecls(count int) {
	for i := range count {
		d := g.decl()
		d.name = "T" + strconv.Itoa(i)
		g.add(d, g.overAlign(d))
	}
}

func (g *generator) add(d *decl, aligned bool) {
	sum := traits{aligned: aligned}
	if d.kind == enumDecl {
		sum.weight = enumWeight
	}
	for _, t := range d.types() {
		part := g.traitsOf(t)
		sum = traits{sum.weight + part.weight, sum.aligned || part.aligned}
	}
	g.decls, g.traits[d.name] = append(g.decls, d), sum
}

func (g *generator) overAlign(d *decl) bool {
	if d.repr != "C" && d.kind != enumDecl || !g.percent(7) {
		return false
	}
	d.repr += fmt.Sprintf(", align(%d)", 1<<g.IntN(7))
	return true
}

func (g *generator) decl() *decl {
	switch roll := g.IntN(100); {
	case roll < 40:
		return &decl{kind: structDecl, repr: "C", fields: g.fields(pick(g, []int{0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 6}), false)}
	case roll < 48:
		return &decl{kind: pick(g, []declKind{structDecl, structDecl, unionDecl}), repr: fmt.Sprintf("C, packed(%d)", 1<<g.IntN(4)), fields: g.fields(1+g.IntN(4), true)}
	case roll < 60:
		return &decl{kind: unionDecl, repr: "C", fields: g.fields(1+g.IntN(3), false)}
	case roll < 68:
		return g.enum(false)
	case roll < 82:
		return g.enum(true)
	case roll < 90:
		fields := append(g.fields(g.IntN(3), false), field{typ: typeParameter}, field{typ: &typ{elem: typeParameter, length: "N"}})
		g.Shuffle(len(fields), func(i, j int) { fields[i], fields[j] = fields[j], fields[i] })
		return &decl{kind: structDecl, repr: "C", generic: true, fields: fields}
	case roll < 96:
		return &decl{kind: transparentDecl, repr: "transparent", fields: []field{{typ: g.fieldType(false)}, {typ: &typ{scalar: markers[1]}}}}
	default:
		return &decl{kind: aliasDecl, fields: []field{{typ: g.fieldType(false)}}}
	}
}

func (g *generator) enum(payload bool) *decl {
	d := &decl{kind: enumDecl, repr: "C"}
	integer := &scalar{bits: pick(g, []int{7, 8, 9, 16, 17, 31}), signed: g.percent(50)}
	if g.percent(65) {
		integer = pick(g, slices.Concat(integers, targetIntegers[:2]))
		if d.repr = integer.rust; payload && g.percent(50) {
			d.repr = "C, " + integer.rust
		}
	}
	// Variants with fields take a discriminant only under an integer repr.
	explicit := g.percent(50) && (!payload || d.repr != "C")
	var taken []string
	for i := range 1 + g.IntN(4) {
		var v variant
		if payload && (i == 0 || g.percent(60)) {
			v.fields = g.fields(1+g.IntN(3), false)
		}
		for explicit && (v.discriminant == "" || slices.Contains(taken, v.discriminant)) {
			v.discriminant = integer.digits(g.Rand)
		}
		taken, d.variants = append(taken, v.discriminant), append(d.variants, v)
	}
	return d
}

func (g *generator) fields(count int, packed bool) []field {
	fields := make([]field, count)
	for i := range fields {
		fields[i].typ = g.fieldType(packed)
		if i > 0 && !g.forCalls && g.percent(6) {
			fields[i].cfg = pick(g, cfgs)
		}
	}
	return fields
}

func (g *generator) fieldType(packed bool) *typ {
	maxWeight := 400
	if g.forCalls {
		maxWeight = 40 // most should be small enough for registers
	}
	for {
		t := g.anyType()
		if traits := g.traitsOf(t); traits.weight <= maxWeight && (!packed || !traits.aligned) {
			return t
		}
	}
}

func (g *generator) anyType() *typ {
	switch roll := g.IntN(100); {
	case roll < 22:
		return &typ{scalar: pick(g, floats)}
	case roll < 46:
		return &typ{scalar: pick(g, integers)}
	case roll < 53:
		return &typ{scalar: pick(g, targetIntegers)}
	case roll < 61:
		return &typ{scalar: pick(g, oddities)}
	case roll < 64:
		return &typ{scalar: pick(g, markers)}
	case roll < 78 || len(g.decls) == 0:
		return &typ{elem: g.anyType(), length: pick(g, []string{"0", "1", "2", "2", "3", "3", "4", "5", "9"})}
	default:
		return g.named()
	}
}

func (g *generator) named() *typ {
	d := pick(g, g.decls)
	if d.generic {
		return &typ{decl: d.name, elem: g.anyType(), length: strconv.Itoa(g.IntN(4))}
	}
	return &typ{decl: d.name}
}

// passable returns a type that a C function can take and return.
func (g *generator) passable() *typ {
	for {
		switch roll := g.IntN(100); {
		case roll < 15:
			return &typ{scalar: pick(g, floats)}
		case roll < 35:
			return &typ{scalar: pick(g, slices.Concat(integers, targetIntegers))}
		}
		if t := g.named(); g.traitsOf(t).weight > 0 && g.isNumberOrRecord(t) && !g.mayBeRefused(t) {
			return t
		}
	}
}

// mayBeRefused finds the enums that docs/rust.md says cannot be passed on i686.
func (g *generator) mayBeRefused(t *typ) bool {
	d := g.lookup(g.unaliased(t).decl)
	return d != nil && d.kind == enumDecl && strings.Contains(d.repr, "64") && g.traits[d.name].aligned && g.traits[d.name].weight == enumWeight
}

func (c *crate) isNumberOrRecord(t *typ) bool {
	t = c.unaliased(t)
	return t.decl != "" || t.scalar != nil && !slices.Contains(oddities, t.scalar)
}

func (c *crate) unaliased(t *typ) *typ {
	if d := c.lookup(t.decl); d != nil && (d.kind == aliasDecl || d.kind == transparentDecl) {
		return c.unaliased(d.fields[0].typ)
	}
	return t
}

func (g *generator) traitsOf(t *typ) traits {
	if t.scalar != nil {
		return traits{weight: t.scalar.weight}
	}
	own := g.traits[t.decl]
	if t.elem == nil {
		return own
	}
	count, _ := strconv.Atoi(t.length)
	if t.decl != "" {
		count++
	}
	element := g.traitsOf(t.elem)
	return traits{own.weight + count*element.weight, own.aligned || element.aligned}
}

// digits returns a value that fits s on every target.
func (s *scalar) digits(r *rand.Rand) string {
	if s.signed {
		return strconv.FormatInt(int64(r.Uint64())>>(64-s.bits), 10)
	}
	return strconv.FormatUint(r.Uint64()>>(64-s.bits), 10)
}

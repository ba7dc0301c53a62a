package differential

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

// value is one value of a type, as Rust.
type value struct {
	build string // an expression
	holds string // a condition on the variable v, true if each field is right
	// number is the value as JSON, if it is a number or an enum without fields.
	number string
}

// arguments is what T and N stand for.
type arguments struct {
	t     *typ
	n     string
	outer *arguments // where t was written
}

// slot is a parameter or the result of a signature, with its value.
type slot struct {
	name string // the signature's ID and its own index, as in 12_0
	typ  *typ
	value
}

// slots returns the parameters of s and then its result.
func (c *crate) slots(s *signature) []slot {
	random := rand.New(rand.NewPCG(uint64(s.id), 2))
	var slots []slot
	for i, t := range s.types() {
		slots = append(slots, slot{fmt.Sprintf("%d_%d", s.id, i), t, c.value(random, t, nil)})
	}
	return slots
}

func (c *crate) value(random *rand.Rand, t *typ, args *arguments) value {
	length := t.length
	if length == "N" {
		length = args.n
	}
	switch {
	case t == typeParameter:
		return c.value(random, args.t, args.outer)
	case t.scalar != nil:
		digits := t.scalar.digits(random)
		if t.scalar.form != "" {
			digits = fmt.Sprintf(t.scalar.form, digits)
		}
		return value{digits, "v == " + digits, digits}
	case t.decl == "":
		count, _ := strconv.Atoi(length)
		builds, holds := make([]string, count), []string{"true"}
		for i := range builds {
			element := c.value(random, t.elem, args)
			builds[i], holds = element.build, append(holds, fmt.Sprintf("{ let v = v[%d]; %s }", i, element.holds))
		}
		return value{build: "[" + strings.Join(builds, ", ") + "]", holds: strings.Join(holds, " && ")}
	default:
		return c.declValue(random, c.lookup(t.decl), &arguments{t.elem, length, args})
	}
}

func (c *crate) declValue(random *rand.Rand, d *decl, args *arguments) value {
	if d.kind == aliasDecl {
		return c.value(random, d.fields[0].typ, args)
	}
	fields, name, access, first := d.fields, d.name, "v.", 0
	var result value
	switch d.kind {
	case unionDecl:
		first = random.IntN(len(fields))
		fields = fields[first : first+1]
	case enumDecl:
		chosen := random.IntN(len(d.variants))
		fields, name, access = d.variants[chosen].fields, fmt.Sprintf("%s::V%d", name, chosen), ""
		if result.number = d.variants[chosen].discriminant; result.number == "" {
			result.number = strconv.Itoa(chosen)
		}
	}
	var builds, bound []string
	holds := []string{"true"}
	for i, f := range fields {
		member, part := "f"+strconv.Itoa(first+i), c.value(random, f.typ, args)
		builds, bound = append(builds, member+": "+part.build), append(bound, member)
		holds = append(holds, fmt.Sprintf("{ let v = %s%s; %s }", access, member, part.holds))
		if d.kind == transparentDecl && i == 0 {
			result.number = part.number
		}
	}
	result.build, result.holds = name+" { "+strings.Join(builds, ", ")+" }", strings.Join(holds, " && ")
	if d.kind == enumDecl {
		result.holds = fmt.Sprintf("(match v { %s { %s } => %s, _ => false })", name, strings.Join(bound, ", "), result.holds)
	}
	return result
}

// writeFunctions writes the Rust side of the calls. Only Rust builds and checks
// values: the other side asks for each through a pointer, and passes it on.
func (c *crate) writeFunctions(text *strings.Builder) {
	var fills, checks strings.Builder
	for _, s := range c.signatures {
		var params, types, judged, made []string
		for i, slot := range c.slots(s) {
			fmt.Fprintf(text, "pub type A%s = %s;\n", slot.name, slot.typ)
			fmt.Fprintf(text, "unsafe fn make_%s() -> %s { %s }\n", slot.name, slot.typ, slot.build)
			fmt.Fprintf(text, "unsafe fn judge_%s(v: %s) { if %s { RIGHT = RIGHT.wrapping_add(1) } }\n", slot.name, slot.typ, slot.holds)
			fmt.Fprintf(&fills, "(%d, %d) => (p as *mut %s).write_unaligned(make_%s()),\n", s.id, i, slot.typ, slot.name)
			fmt.Fprintf(&checks, "(%d, %d) => judge_%s((p as *const %s).read_unaligned()),\n", s.id, i, slot.name, slot.typ)
			if i < len(s.params) {
				params, types = append(params, fmt.Sprintf("p%d: %s", i, slot.typ)), append(types, slot.typ.String())
				judged, made = append(judged, fmt.Sprintf("judge_%s(p%d); ", slot.name, i)), append(made, "make_"+slot.name+"()")
			}
		}
		fmt.Fprintf(text, `pub type Hook%[1]d = unsafe extern "C" fn(%[2]s) -> %[3]s;
#[no_mangle] pub unsafe extern "C" fn call_%[1]d(%[4]s) -> %[3]s { %[5]smake_%[1]d_%[7]d() }
#[no_mangle] pub unsafe extern "C" fn back_%[1]d(hook: Hook%[1]d) { judge_%[1]d_%[7]d(hook(%[6]s)) }
#[no_mangle] pub extern "C" fn pointer_%[1]d() -> Hook%[1]d { call_%[1]d }
`, s.id, strings.Join(types, ", "), s.result, strings.Join(params, ", "), strings.Join(judged, ""), strings.Join(made, ", "), len(s.params))
	}
	fmt.Fprintf(text, `
static mut RIGHT: u32 = 0;
/// Returns how many values have arrived whole since the last call.
#[no_mangle] pub unsafe extern "C" fn take_right() -> u32 { let n = RIGHT; RIGHT = 0; n }
#[no_mangle] pub unsafe extern "C" fn fill(id: i32, slot: i32, p: *mut c_void) { match (id, slot) {
%s_ => {} } }
#[no_mangle] pub unsafe extern "C" fn check(id: i32, slot: i32, p: *mut c_void) { match (id, slot) {
%s_ => {} } }
`, &fills, &checks)
}

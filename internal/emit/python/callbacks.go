package python

import (
	"hash/fnv"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/emit"
	"rules_rust_ffi/internal/model"
)

// functionPointers is the classes of a module's function pointer types. An alias
// names its own, and the others are named for their signatures.
type functionPointers struct {
	exist   bool
	aliases map[*model.Signature]*model.Decl
	classes map[*model.Signature]string
	byShape map[string]string
	defined map[string]bool
}

func newFunctionPointers(api *model.API) functionPointers {
	p := functionPointers{
		aliases: map[*model.Signature]*model.Decl{}, classes: map[*model.Signature]string{},
		byShape: map[string]string{}, defined: map[string]bool{},
	}
	note := func(t *model.Type) {
		for t != nil && t.Kind != model.FunctionPointer {
			t = t.Elem
		}
		p.exist = p.exist || t != nil
	}
	for _, d := range api.Types {
		if api.Safe.Hides(&d.Item) {
			continue
		}
		note(d.Underlying)
		for _, f := range d.Fields {
			note(f.Type)
		}
		if d.Kind == model.Alias && d.Underlying.Kind == model.FunctionPointer && d.Foreign[model.Python] == "" &&
			p.aliases[d.Underlying.Signature] == nil {
			p.aliases[d.Underlying.Signature] = d
		}
	}
	for _, f := range api.Functions {
		if api.Safe.Hides(&f.Item) {
			continue
		}
		note(f.Signature.Result)
		for _, param := range f.Signature.Params {
			note(param.Type)
		}
	}
	for _, static := range api.Statics {
		note(static.Type)
	}
	return p
}

// pointerClass returns the name of the class of pointers to signature.
func (g *generator) pointerClass(signature *model.Signature) string {
	if d := g.pointers.aliases[signature]; d != nil {
		return g.items[&d.Item]
	}
	if g.pointers.classes[signature] == "" {
		var name, details emit.Text
		g.spellSignature(&name, &details, signature)
		shape := name.View() + details.View()
		if g.pointers.byShape[shape] == "" {
			g.pointers.byShape[shape] = g.module.Claim(shorten(name.View()))
		}
		g.pointers.classes[signature] = g.pointers.byShape[shape]
	}
	return g.pointers.classes[signature]
}

// spellSignature writes a name such as Fn_i32_ptr_u8_to_bool, and what else tells
// one signature from another.
func (g *generator) spellSignature(name, details *emit.Text, signature *model.Signature) {
	params, result := g.signatureTypes(signature)
	name.Put("Fn")
	details.Put("(", signature.Convention.String(), strconv.FormatBool(signature.Variadic), strconv.FormatBool(signature.NoReturn))
	for _, param := range params {
		g.spellType(name, details, param)
	}
	if result.Kind != model.Void {
		name.Put("_to")
		g.spellType(name, details, result)
	}
	details.Put(")")
}

func (g *generator) spellType(name, details *emit.Text, t *model.Type) {
	name.Put("_")
	details.Put(" ")
	for i, holds := range [...]bool{t.Const, t.NonNull, t.Reference, t.Owned, g.counted[t]} {
		if holds {
			*details = append(*details, byte('a'+i))
		}
	}
	switch t.Kind {
	case model.Void:
		name.Put("void")
	case model.Primitive:
		name.Put(t.Scalar.String())
	case model.Named:
		name.Put(t.Decl.Name)
		details.Put(t.Decl.Name)
	case model.Pointer:
		name.Put("ptr")
		g.spellType(name, details, t.Elem)
	case model.Array:
		name.Put("array", number(t.Len))
		g.spellType(name, details, t.Elem)
	case model.FunctionPointer:
		g.spellSignature(name, details, t.Signature)
	}
}

// shorten keeps a long name apart from others by a hash.
func shorten(name string) string {
	if len(name) <= 64 {
		return name
	}
	hash := fnv.New32a()
	_, _ = hash.Write([]byte(name))
	return strings.ToValidUTF8(name[:48], "") + "_" + strconv.FormatUint(uint64(hash.Sum32()), 16)
}

func (g *generator) definePointerClass(signature *model.Signature) {
	name := g.pointerClass(signature)
	if g.pointers.defined[name] {
		return
	}
	g.pointers.defined[name] = true
	params, result := g.signatureTypes(signature)
	route, refusal := g.route(signature, true)

	var out emit.Text
	notes, limit := &model.Notes{}, ""
	if d := g.pointers.aliases[signature]; d != nil {
		notes = &d.Notes
	}
	if refusal != "" {
		limit = "Python can pass it on, but neither call nor implement it: " + refusal + "."
	} else if strings.Contains(route, `returns="{`) {
		limit = "Python can call it but not implement it: ctypes cannot return its result from a callback."
	}
	writeDeprecation(&out, "", name, notes)
	out.Put("class ", name, "(_FunctionPointer):\n")
	if writeDocstring(&out, indent, documentation(notes, limit)) {
		out.Put("\n")
	}
	out.Put(indent + ifTypeChecking + "\n")
	function := "function: " + g.callableHint(signature, 0) + " | " + g.builtin("int") + " | None = None"
	writeList(&out, indent+indent, "def __init__(", []string{"self", function}, ") -> None: ...")
	items := []string{"self"}
	for i, param := range params {
		items = append(items, "arg"+number(int64(i))+": "+g.inHint(param, 0))
	}
	writeList(&out, indent+indent, "def __call__(", append(items, "/"), ") -> "+g.resultHint(signature, result)+": ...")
	g.add("class "+name, out.View())

	g.prepareSignature(signature)
	arguments := []string{name, "None"}
	if result.Layout().Size != 0 {
		arguments[1] = g.kind(result)
	}
	for _, param := range params {
		arguments = append(arguments, g.kind(param))
	}
	if route != "" {
		arguments = append(arguments, "route="+route)
	}
	if signature.Convention == model.Stdcall {
		arguments = append(arguments, "stdcall=True")
	}
	if refusal != "" {
		arguments = append(arguments, "withheld="+quote(refusal))
	}
	out = nil
	writeList(&out, "", "_Signature(", arguments, ")")
	g.add("signature "+name, out.View())
}

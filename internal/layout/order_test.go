package layout

import (
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/internal/model"
)

func named(d *model.Decl) *model.Type   { return &model.Type{Kind: model.Named, Decl: d} }
func pointer(t *model.Type) *model.Type { return &model.Type{Kind: model.Pointer, Elem: t} }
func array(t *model.Type) *model.Type   { return &model.Type{Kind: model.Array, Elem: t, Len: 1} }

func declare(kind model.DeclKind, name string) *model.Decl {
	return &model.Decl{Kind: kind, Item: model.Item{Name: name}}
}

func hold(d *model.Decl, t *model.Type) { d.Fields = append(d.Fields, &model.Field{Type: t}) }

func TestOrder(t *testing.T) {
	for _, c := range []struct {
		link func(a, b, alias *model.Decl)
		want string
	}{
		{func(a, b, _ *model.Decl) { hold(a, named(b)) }, "BA"},
		{func(a, b, _ *model.Decl) { hold(a, pointer(named(b))) }, "AB"},
		{func(a, b, _ *model.Decl) { hold(a, pointer(array(named(b)))) }, "BA"},
		{func(a, b, _ *model.Decl) { hold(a, pointer(array(named(b)))); hold(b, named(a)) }, "AB"},
		{func(a, _, alias *model.Decl) { alias.Underlying = named(a); hold(a, pointer(named(alias))) }, "=A"},
		{func(a, b, alias *model.Decl) { alias.Underlying = named(b); hold(a, named(alias)) }, "=BA"},
	} {
		a := declare(model.Struct, "A")
		c.link(a, declare(model.Struct, "B"), declare(model.Alias, "="))
		got := ""
		for _, d := range Order([]*model.Decl{a}) {
			got += d.Name
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestOrderOfALongChainOfArrays(t *testing.T) {
	end := declare(model.Struct, "end")
	first := end
	for i := range 20_000 {
		alias := declare(model.Alias, strconv.Itoa(i))
		alias.Underlying, first = array(named(first)), alias
	}
	if got := Order([]*model.Decl{first}); got[0] != end || got[len(got)-1] != first {
		t.Errorf("it starts with %s and ends with %s", got[0].Name, got[len(got)-1].Name)
	}
}

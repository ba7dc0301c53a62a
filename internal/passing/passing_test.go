package passing

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rules_rust_ffi/internal/layout"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/target"
)

// tests/python makes the calls that can be made on Linux. These cases pin the
// rest, to the registers and memory that rustc --emit=llvm-ir shows.
func TestLower(t *testing.T) {
	const linux, windows, apple = "x86_64-unknown-linux-gnu", "x86_64-pc-windows-msvc", "aarch64-apple-darwin"
	type scalars = []model.Scalar
	for _, c := range []struct {
		triple string
		shape  model.Decl
		fields scalars
		want   string // of fn(T) -> T
	}{
		{linux, model.Decl{Kind: model.Union}, scalars{model.F64, model.U64}, "[u64] u64"},
		{linux, model.Decl{Kind: model.Struct}, scalars{model.F32, model.F32, model.U8}, "[f64 u64] {f64 u64}"},
		{linux, model.Decl{Kind: model.Struct, Pack: 1}, scalars{model.U8, model.U32}, "[& {u64*5}] &"},
		{linux, model.Decl{Kind: model.Struct, MinAlign: 16}, scalars{model.F32}, "[f64] f64"},
		{linux, model.Decl{Kind: model.Struct, MinAlign: 32}, scalars{model.F32}, "refused"},
		{windows, model.Decl{Kind: model.Union}, scalars{model.F64, model.F32}, "[u64] u64"},
		{windows, model.Decl{Kind: model.Struct, Pack: 1}, scalars{model.U8, model.U16}, "[& &] &"},
		{windows, model.Decl{Kind: model.Struct}, scalars{model.U128}, "[& &] &"},
		{apple, model.Decl{Kind: model.Union}, scalars{model.F32, model.F32}, "[f32] f32"},
		{apple, model.Decl{Kind: model.Struct}, scalars{model.F64, model.F64, model.F64}, "[{f64*3}] {f64*3}"},
		{apple, model.Decl{Kind: model.Struct}, scalars{model.F64, model.F64, model.F32}, "[&] {u64*3}"},
		{apple, model.Decl{Kind: model.Struct}, scalars{model.U128}, "refused"},
		{"riscv64gc-unknown-linux-gnu", model.Decl{Kind: model.Struct}, scalars{model.F32, model.I8}, "[{f32 i8}] {f32 i8}"},
		{"riscv64gc-unknown-linux-gnu", model.Decl{Kind: model.Union}, scalars{model.F32, model.I8}, "refused"},
	} {
		platform, d := target.Lookup(c.triple), &c.shape
		engine := layout.New(target.NewWitness(platform))
		for _, scalar := range c.fields {
			d.Fields = append(d.Fields, &model.Field{Type: engine.Scalar(scalar)})
		}
		if err := engine.Record(d); err != nil {
			t.Fatal(err)
		}
		value := &model.Type{Kind: model.Named, Decl: d}
		signature := &model.Signature{Params: []model.Param{{Type: value}}, Result: value}
		got := "refused"
		if plan, _ := NewShapes(&model.API{}).Lower(signature, platform.Convention); plan != nil {
			got = fmt.Sprint(plan.Arguments, plan.Result)
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s %v on %s (-want +got):\n%s", d.Kind, c.fields, c.triple, diff)
		}
	}
}

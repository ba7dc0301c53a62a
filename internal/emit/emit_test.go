package emit

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestMergeWritesCommonBlocksOnce(t *testing.T) {
	got := Merge([]Variant{
		{[]Block{{"a", "A"}, {"b", "B4"}, {"d", "D"}}, 0b101},
		{[]Block{{"a", "A"}, {"b", "B8"}, {"c", "C"}, {"d", "D"}}, 0b010},
	})
	want := []Shared{
		{Block{"a", "A"}, 0b111, false}, {Block{"b", "B4"}, 0b101, false}, {Block{"b", "B8"}, 0b010, true},
		{Block{"c", "C"}, 0b010, false}, {Block{"d", "D"}, 0b111, false},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMergeKeepsEachTargetsSequence(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		variants := make([]Variant, 1+random.IntN(4))
		for i := range variants {
			variants[i].Targets = 1 << i
			for range random.IntN(8) {
				variants[i].Blocks = append(variants[i].Blocks, Block{strconv.Itoa(random.IntN(6)), strconv.Itoa(random.IntN(2))})
			}
		}
		merged := Merge(variants)
		for i, want := range variants {
			var got []Block
			for _, shared := range merged {
				if shared.Targets.Has(i) {
					got = append(got, shared.Block)
				}
			}
			if diff := cmp.Diff(want.Blocks, got); diff != "" {
				t.Fatalf("target %d of %v: %s", i, variants, diff)
			}
		}
	}
}

func TestFreeNamesGoFirst(t *testing.T) {
	names := []string{"class", "class_", "room", "room"}
	NewNamespace(func(name string) bool { return name == "class" }, 0).ClaimAll(names)
	if diff := cmp.Diff([]string{"class__", "class_", "room", "room_"}, names); diff != "" {
		t.Error(diff)
	}
}

package emit

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestMergeWritesCommonBlocksOnce(t *testing.T) {
	got := Merge([][]Block{
		{{"a", "A"}, {"b", "B4"}, {"d", "D"}},
		{{"a", "A"}, {"b", "B8"}, {"c", "C"}, {"d", "D"}},
	})
	want := []Shared{
		{Block{"a", "A"}, []int{0, 1}}, {Block{"b", "B4"}, []int{0}}, {Block{"b", "B8"}, []int{1}},
		{Block{"c", "C"}, []int{1}}, {Block{"d", "D"}, []int{0, 1}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMergeKeepsEachTargetsSequence(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		perTarget := make([][]Block, 1+random.IntN(4))
		for i := range perTarget {
			for range random.IntN(8) {
				perTarget[i] = append(perTarget[i], Block{strconv.Itoa(random.IntN(6)), strconv.Itoa(random.IntN(2))})
			}
		}
		merged := Merge(perTarget)
		for i, want := range perTarget {
			var got []Block
			for _, shared := range merged {
				if slices.Contains(shared.Targets, i) {
					got = append(got, shared.Block)
				}
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("target %d of %v: %s", i, perTarget, diff)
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

package emit

import (
	"slices"

	"rules_rust_ffi/internal/target"
)

// Block is a top-level piece of a file, such as one declaration.
type Block struct {
	Key  string // what it declares: blocks with one Key are alternatives
	Text string
}

// TargetSet has a bit for each target of a portable file, by its index.
type TargetSet uint64

// AllTargets returns the set of count targets.
func AllTargets(count int) TargetSet { return 1<<count - 1 }

// Has reports whether the target of that index is in s.
func (s TargetSet) Has(index int) bool { return s>>index&1 != 0 }

// Of returns those of targets that are in s.
func (s TargetSet) Of(targets []*target.Target) []*target.Target {
	var members []*target.Target
	for i, t := range targets {
		if s.Has(i) {
			members = append(members, t)
		}
	}
	return members
}

// Variant is the blocks of one rendering, and the targets that have it.
type Variant struct {
	Blocks  []Block
	Targets TargetSet
}

// Distinct returns each of renderings once, in the order of their first targets, and for
// each a Variant that lacks only its Blocks. same may find equal ones that were made apart.
func Distinct[R Rendering](renderings []Rendering, same func(a, b R) bool) (distinct []R, variants []Variant) {
	for i, rendering := range renderings {
		at := slices.IndexFunc(distinct, func(r R) bool { return Rendering(r) == rendering || same != nil && same(r, rendering.(R)) })
		if at < 0 {
			at, distinct, variants = len(distinct), append(distinct, rendering.(R)), append(variants, Variant{})
		}
		variants[at].Targets |= 1 << i
	}
	return distinct, variants
}

// Shared is a Block and the targets that have it.
type Shared struct {
	Block
	Targets TargetSet
	// Alternative says that other targets have the block before it in its place.
	Alternative bool
}

// Merge returns one sequence from which each variant's own blocks can be read by
// skipping those that it lacks. A block that is the same everywhere appears once,
// and the alternatives for one Key are neighbours, unless the variants disagree on the order.
func Merge(variants []Variant) []Shared {
	var merged, spare []Shared
	for _, v := range variants {
		spare = slices.Grow(spare[:0], max(len(merged), len(v.Blocks)))
		merged, spare = weave(spare, merged, v.Blocks, v.Targets), merged
	}
	return merged
}

// weave appends earlier to woven, with blocks worked in.
func weave(woven, earlier []Shared, blocks []Block, targets TargetSet) []Shared {
	var places map[string][]int // built only when the two sequences first differ
	next := 0
	for _, block := range blocks {
		at := next
		if at >= len(earlier) || earlier[at].Key != block.Key {
			if places == nil {
				places = placesOf(earlier)
			}
			at = firstFrom(places[block.Key], next)
		}
		if at < 0 {
			woven = append(woven, Shared{Block: block, Targets: targets})
			continue
		}
		end := at + 1
		for end < len(earlier) && earlier[end].Alternative {
			end++
		}
		same := slices.IndexFunc(earlier[at:end], func(s Shared) bool { return s.Text == block.Text })
		if same >= 0 {
			earlier[at+same].Targets |= targets
		}
		if woven, next = append(woven, earlier[next:end]...), end; same < 0 {
			woven = append(woven, Shared{block, targets, true})
		}
	}
	return append(woven, earlier[next:]...)
}

func placesOf(blocks []Shared) map[string][]int {
	places := make(map[string][]int, len(blocks))
	for i, b := range blocks {
		if !b.Alternative {
			places[b.Key] = append(places[b.Key], i)
		}
	}
	return places
}

func firstFrom(places []int, from int) int {
	if at, _ := slices.BinarySearch(places, from); at < len(places) {
		return places[at]
	}
	return -1
}

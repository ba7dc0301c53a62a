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
	var m merger
	for _, v := range variants {
		m.weave(v)
	}
	merged := make([]Shared, len(m.order))
	for i, index := range m.order {
		merged[i] = m.all[index]
	}
	return merged
}

type merger struct {
	all          []Shared // in the order of their arrival
	order, spare []int32  // indexes of all
	places       []int32  // for each of all, its index in order

	// Keys are indexed only once two variants differ in them.
	withKey map[string][]int32 // indexes of all, but for alternatives
	indexed int
}

// weave works a variant's blocks into the order.
func (m *merger) weave(v Variant) {
	earlier, woven, next := m.order, m.spare[:0], 0
	m.all = slices.Grow(m.all, max(0, len(v.Blocks)-len(m.all)))
	for _, block := range v.Blocks {
		at := next
		if at >= len(earlier) || m.all[earlier[at]].Key != block.Key {
			at = m.firstFrom(block.Key, next)
		}
		if at < 0 {
			woven = append(woven, m.add(Shared{block, v.Targets, false}))
			continue
		}
		end := at + 1
		for end < len(earlier) && m.all[earlier[end]].Alternative {
			end++
		}
		woven, next = append(woven, earlier[next:end]...), end
		if same := slices.IndexFunc(earlier[at:end], func(i int32) bool { return m.all[i].Text == block.Text }); same >= 0 {
			m.all[earlier[at+same]].Targets |= v.Targets
		} else {
			woven = append(woven, m.add(Shared{block, v.Targets, true}))
		}
	}
	m.order, m.spare = append(woven, earlier[next:]...), earlier
	m.places = slices.Grow(m.places[:0], len(m.all))[:len(m.all)]
	for place, index := range m.order {
		m.places[index] = int32(place)
	}
}

func (m *merger) add(s Shared) int32 {
	m.all = append(m.all, s)
	return int32(len(m.all) - 1)
}

// firstFrom returns the first place in the order, from the given one on, that has key, or -1.
func (m *merger) firstFrom(key string, from int) int {
	if from == len(m.order) {
		return -1
	}
	if m.withKey == nil {
		m.withKey = make(map[string][]int32, len(m.places))
	}
	byPlace := func(index int32, place int) int { return int(m.places[index]) - place }
	for ; m.indexed < len(m.places); m.indexed++ {
		if s := &m.all[m.indexed]; !s.Alternative {
			others := m.withKey[s.Key]
			at, _ := slices.BinarySearchFunc(others, int(m.places[m.indexed]), byPlace)
			m.withKey[s.Key] = slices.Insert(others, at, int32(m.indexed))
		}
	}
	indexes := m.withKey[key]
	if at, _ := slices.BinarySearchFunc(indexes, from, byPlace); at < len(indexes) {
		return int(m.places[indexes[at]])
	}
	return -1
}

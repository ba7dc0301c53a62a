package emit

// Block is a top-level piece of a file, such as one declaration.
type Block struct {
	Key  string // what it declares: blocks with one Key are alternatives
	Text string
}

// Shared is a Block and the targets that have it.
type Shared struct {
	Block
	Targets []int // indexes into Merge's argument, ascending
}

// Merge returns one sequence from which each target's own can be read by
// skipping the blocks that it lacks. A block that is the same everywhere appears
// once, and the alternatives for one Key are neighbours, unless the targets
// disagree on the order.
func Merge(perTarget [][]Block) []Shared {
	var slots []slot
	for index, blocks := range perTarget {
		slots = weave(slots, blocks, index)
	}
	merged := make([]Shared, 0, len(slots))
	for _, s := range slots {
		merged = append(merged, s...)
	}
	return merged
}

// slot holds the alternatives for one Key.
type slot []Shared

func weave(slots []slot, blocks []Block, index int) []slot {
	var places map[string][]int // built only when the two sequences first differ
	woven := make([]slot, 0, len(slots))
	next := 0
	for _, block := range blocks {
		at := next
		if at >= len(slots) || slots[at][0].Key != block.Key {
			if places == nil {
				places = placesOf(slots)
			}
			at = firstFrom(places[block.Key], next)
		}
		if at < 0 {
			woven = append(woven, slot{{block, []int{index}}})
			continue
		}
		woven = append(append(woven, slots[next:at]...), slots[at].with(block, index))
		next = at + 1
	}
	return append(woven, slots[next:]...)
}

func (s slot) with(block Block, index int) slot {
	for i := range s {
		if s[i].Text == block.Text {
			s[i].Targets = append(s[i].Targets, index)
			return s
		}
	}
	return append(s, Shared{block, []int{index}})
}

func placesOf(slots []slot) map[string][]int {
	places := make(map[string][]int, len(slots))
	for i, s := range slots {
		places[s[0].Key] = append(places[s[0].Key], i)
	}
	return places
}

func firstFrom(places []int, from int) int {
	for _, place := range places {
		if place >= from {
			return place
		}
	}
	return -1
}

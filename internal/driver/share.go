package driver

import (
	"runtime"
	"slices"
	"sync"

	"rules_rust_ffi/internal/target"
)

// processors bounds the work in flight, and with it the memory in use.
var processors = make(chan struct{}, runtime.GOMAXPROCS(0))

// share sets results[i] for each of indexes. It calls compute for one target,
// gives the result to all that its Witness finds alike, and goes on with the rest.
func share[T any](targets []*target.Target, indexes []int, results []T, compute func(index int, t *target.Witness) T) {
	witness := target.NewWitness(targets[indexes[0]])
	processors <- struct{}{}
	result := compute(indexes[0], witness)
	<-processors

	classes := groupBy(indexes, func(a, b int) bool { return witness.Alike(targets[a], targets[b]) })
	for _, i := range classes[0] {
		results[i] = result
	}
	inParallel(classes[1:], func(class []int) { share(targets, class, results, compute) })
}

// groupBy splits indexes into classes, in the order of their first members.
func groupBy(indexes []int, alike func(a, b int) bool) [][]int {
	var classes [][]int
	for _, i := range indexes {
		if at := slices.IndexFunc(classes, func(class []int) bool { return alike(class[0], i) }); at >= 0 {
			classes[at] = append(classes[at], i)
		} else {
			classes = append(classes, []int{i})
		}
	}
	return classes
}

func upTo(count int) []int {
	indexes := make([]int, count)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes
}

func inParallel[T any](items []T, work func(T)) {
	if len(items) == 0 {
		return
	}
	var group sync.WaitGroup
	for _, item := range items[1:] {
		group.Add(1)
		go func() {
			defer group.Done()
			work(item)
		}()
	}
	work(items[0])
	group.Wait()
}

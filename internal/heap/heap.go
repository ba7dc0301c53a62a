// Package heap fits Go's garbage collector to a process that lives for
// milliseconds and keeps nearly all that it allocates: collecting would take a
// third of the time and free almost nothing.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

const (
	// The first collection waits for baseNeed bytes, and needPerByte for each byte of source.
	baseNeed    = 96 << 20
	needPerByte = 96
	maxNeed     = 640 << 20
	// tuneFrom is the amount of source from which a run may reach Go's own first collection.
	tuneFrom = 8 << 10
	// goMinimum is the heap at which Go first collects, for each 100 percent.
	goMinimum = 4 << 20
)

var state struct {
	sync.Mutex
	tuning       bool
	source, size int64 // bytes of source so far, and of the heap before it is collected
}

// Tune takes charge of the process's collector, unless the user has with GOGC.
func Tune() { state.tuning = os.Getenv("GOGC") == "" }

// Expect announces source that is about to be read. It does nothing without Tune.
func Expect(bytes int64) {
	state.Lock()
	defer state.Unlock()
	state.source += bytes
	need := min(baseNeed+needPerByte*state.source, maxNeed)
	// Each change stops the world, so the heap is sized in steps.
	if !state.tuning || state.source < tuneFrom || need < state.size*5/4 {
		return
	}
	if state.size == 0 {
		// Once the expected heap is used up and collected, Go's own pace is right.
		runtime.AddCleanup(new([32]byte), func(struct{}) { stop() }, struct{}{})
	}
	state.size = need
	debug.SetGCPercent(int(100 * need / goMinimum))
}

func stop() {
	state.Lock()
	defer state.Unlock()
	state.tuning = false
	debug.SetGCPercent(100)
}

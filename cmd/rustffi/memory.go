package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// firstCollection is the heap size below which garbage is not worth collecting:
// a run is short, and keeps most of what it allocates.
const firstCollection = 96 << 20

// collectLate puts off the first garbage collection, and leaves the later ones as they are.
func collectLate() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const smallestHeap = 4 << 20 // at which Go first collects, for each 100 percent
	debug.SetGCPercent(100 * firstCollection / smallestHeap)
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, 100)
}

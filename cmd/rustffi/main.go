// Command rustffi generates C, C++, Python and C# bindings for a Rust crate.
// Run `rustffi help` for its commands.
package main

import (
	"os"

	"rules_rust_ffi/internal/cli"
	"rules_rust_ffi/internal/heap"
)

func main() {
	heap.Tune()
	os.Exit(cli.Run(os.Args[1:], os.Stdout, os.Stderr))
}

// Command rustffi generates C, C++, Python and C# bindings for a Rust crate.
// Run `rustffi help` for its commands.
package main

import (
	"os"

	"rules_rust_ffi/internal/cli"
)

func main() {
	collectLate()
	os.Exit(cli.Run(os.Args[1:], os.Stdout, os.Stderr))
}

// Command refgen writes docs/reference.md from the doc strings of the public
// Starlark files. Run it from the root of the repository:
//
//	go run ./tools/refgen
package main

import (
	"fmt"
	"os"
)

const referencePath = "docs/reference.md"

func main() {
	text, err := reference(".")
	if err == nil {
		err = os.WriteFile(referencePath, []byte(text), 0o644)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "refgen:", err)
		os.Exit(1)
	}
}

// Package graph describes the crate to bind and the crates that it depends on,
// each with the settings that rustc would get for it.
package graph

import (
	"strconv"
	"strings"
	"unicode"
)

// Crate is one crate's root file and settings.
type Crate struct {
	Name      string // as Rust spells it, with underscores
	Root      string // path of lib.rs or its like
	Edition   int    // 2015, 2018, 2021 or 2024
	Features  []string
	Cfgs      []string          // as rustc's --cfg takes them: name or name="value"
	Env       map[string]string // what env! sees
	Deps      map[string]*Crate // by the name that this crate's source uses
	ProcMacro bool              // a procedural macro crate, which is never read

	// BuildScript is the path of a build script that has not been run, so that
	// the cfg values that it sets are missing from Cfgs.
	BuildScript string
}

func rustName(name string) string { return strings.ReplaceAll(name, "-", "_") }

func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return name != ""
}

func edition(year string) (number int, known bool) {
	switch year {
	case "":
		return 2021, true
	case "2015", "2018", "2021", "2024":
		number, _ = strconv.Atoi(year)
		return number, true
	}
	return 0, false
}

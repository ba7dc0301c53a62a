// Package graph describes the crate to bind and the crates that it depends on,
// each with the settings that rustc would get for it.
package graph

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
}

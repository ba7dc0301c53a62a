// Package differential checks the generator against compilers and runtimes, on
// random crates. It describes those crates in terms of its own and computes no
// layout, so that it shares no mistake with the generator.
//
// The flags -seed, -types and -signatures choose a run; docs/platforms.md has
// the long one.
package differential

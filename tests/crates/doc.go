// Package crates binds published crates as they are, with no configuration beyond
// features and cfgs. The workspace in testdata pins them; cargo downloads and
// builds them into the cache when the tests run.
package crates

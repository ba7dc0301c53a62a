// Package cli tests the rustffi binary as a user runs it: its flags, exit codes,
// messages and files.
package cli

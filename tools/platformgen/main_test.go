package main

import (
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestStarlarkTableIsCurrent(t *testing.T) {
	stored, err := os.ReadFile("../../rules/common/platforms.bzl")
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(table(), string(stored)); diff != "" {
		t.Errorf("run: go run ./tools/platformgen > rules/common/platforms.bzl (-want +got):\n%s", diff)
	}
}

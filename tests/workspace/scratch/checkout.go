package scratch

import (
	"testing"

	"rules_rust_ffi/tests/harness"
)

// Checkout returns a new git repository whose one commit is the whole project
// as it is on disk, edits included. The same files give the same commit.
func Checkout(t testing.TB) *harness.Folder {
	t.Helper()
	repository := harness.NewFolder(t, nil)
	for _, role := range []string{"GIT_AUTHOR", "GIT_COMMITTER"} {
		repository.Env = append(repository.Env, role+"_NAME=Test", role+"_EMAIL=test@example.com", role+"_DATE=2020-01-01T00:00:00Z")
	}
	repository.Run("git", "init", "--quiet")
	repository.Run("git", "--work-tree="+harness.Root(), "add", "--all")
	repository.Run("git", "commit", "--quiet", "--no-gpg-sign", "--no-verify", "--message=Snapshot")
	repository.Run("git", "reset", "--quiet", "--hard")
	return repository
}

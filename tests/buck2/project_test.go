package buck2

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rules_rust_ffi/tests/buck2/model"
	"rules_rust_ffi/tests/harness"
	"rules_rust_ffi/tests/workspace/scratch"
)

type request = model.Request

// A project answers the commands build, run and test.
type project interface {
	Build(request) (files []string, err error)
	Run(request) (output string, err error)
	Test(request) (passed []string, err error)
}

func openModel(t *testing.T, root string) *model.Project {
	t.Helper()
	p, err := model.Open(root, harness.Root("tests", "buck2", "testdata", "prelude"), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// newConsumer copies a project that uses the rules, and gives it the examples' toolchains.
func newConsumer(t *testing.T) *harness.Folder {
	t.Helper()
	folder := harness.NewFolder(t, map[string]string{
		"toolchains/BUCK": harness.ReadFile(t, harness.Root("tools", "buck2", "toolchains", "BUCK")),
	})
	if err := os.CopyFS(folder.Path, os.DirFS(harness.Root("tests", "buck2", "testdata", "consumer"))); err != nil {
		t.Fatal(err)
	}
	return folder
}

// underModel links this repository into the project as a cell.
func underModel(t *testing.T, folder *harness.Folder) project {
	t.Helper()
	folder.Run("ln", "-s", harness.Root(), "rules_rust_ffi")
	return openModel(t, folder.Path)
}

// underBuck2 makes a commit of this repository, as it is now, the project's external cell.
func underBuck2(t *testing.T, folder *harness.Folder) project {
	t.Helper()
	if _, err := exec.LookPath("buck2"); err != nil {
		t.Skip("buck2 is not on the PATH")
	}
	origin := scratch.Checkout(t)
	folder.Write(".buckconfig", fmt.Sprintf("%s  rules_rust_ffi = git\n\n[external_cell_rules_rust_ffi]\n  git_origin = file://%s\n  commit_hash = %s",
		folder.Read(".buckconfig"), origin.Path, origin.Run("git", "rev-parse", "HEAD")))
	t.Cleanup(func() { folder.Run("buck2", "clean") }) // which also stops the daemon
	return realBuck2{folder}
}

type realBuck2 struct{ folder *harness.Folder }

func (b realBuck2) command(verb string, r request, flags ...string) (harness.Result, error) {
	if r.Platform != "" {
		flags = append(flags, "--target-platforms", r.Platform)
	}
	if r.Config != "" {
		flags = append(flags, "--config", r.Config)
	}
	result := b.folder.Try("buck2", append([]string{verb, r.Label}, flags...)...)
	if result.Code != 0 {
		return result, fmt.Errorf("buck2 %s %s: %s", verb, r.Label, result.Stderr)
	}
	return result, nil
}

func (b realBuck2) Build(r request) (files []string, err error) {
	result, err := b.command("build", r, "--build-report", "-")
	if err != nil {
		return nil, err
	}
	var report struct {
		Results map[string]struct{ Outputs map[string][]string }
	}
	err = json.Unmarshal([]byte(result.Stdout), &report)
	for _, target := range report.Results {
		for _, outputs := range target.Outputs {
			for _, output := range outputs {
				files = append(files, filepath.Join(b.folder.Path, output))
			}
		}
	}
	return files, err
}

func (b realBuck2) Run(r request) (string, error) {
	result, err := b.command("run", r)
	return result.Stdout, err
}

var passLine = regexp.MustCompile(`Pass: \S+:(\S+)`)

func (b realBuck2) Test(r request) (passed []string, err error) {
	result, err := b.command("test", r)
	for _, match := range passLine.FindAllStringSubmatch(result.Stderr, -1) {
		passed = append(passed, match[1])
	}
	return passed, err
}

// built maps the last parts of the paths of a target's outputs to their text.
func built(t *testing.T, p project, r request, parts int) map[string]string {
	t.Helper()
	files, err := p.Build(r)
	if err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{}
	for _, file := range files {
		names := strings.Split(file, "/")
		texts[strings.Join(names[len(names)-parts:], "/")] = harness.ReadFile(t, file)
	}
	return texts
}

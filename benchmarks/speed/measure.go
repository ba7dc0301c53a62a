package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// cost is what one command takes.
type cost struct {
	seconds   float64 // the median wall time
	megabytes float64 // the peak resident memory
}

func output(command ...string) (string, error) {
	text, err := exec.Command(command[0], command[1:]...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%.2000s", strings.Join(command, " "), err, text)
	}
	return string(text), nil
}

func shellWords(command ...string) string {
	var words []string
	for _, word := range command {
		words = append(words, "'"+strings.ReplaceAll(word, "'", `'\''`)+"'")
	}
	return strings.Join(words, " ")
}

func (b *bench) out() string { return filepath.Join(b.folder, "out") }

// measure runs the commands in one call of hyperfine, each time into an empty folder.
func (b *bench) measure(commands ...[]string) ([]cost, error) {
	costs := make([]cost, len(commands))
	report := filepath.Join(b.folder, "report")
	hyperfine := []string{"hyperfine", "--shell=none", "--min-runs=3", "--max-runs=200", "--export-json", report, "--prepare", shellWords("rm", "-rf", b.out())}
	for i, command := range commands {
		// This run also warms the file cache.
		if _, err := output(append([]string{"time", "--format=%M", "--output", report}, command...)...); err != nil {
			return nil, err
		}
		text, err := os.ReadFile(report)
		if err != nil {
			return nil, err
		}
		kibibytes, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
		if err != nil {
			return nil, err
		}
		costs[i].megabytes = kibibytes * 1024 / 1e6
		hyperfine = append(hyperfine, shellWords(command...))
	}
	if _, err := output(hyperfine...); err != nil {
		return nil, err
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return nil, err
	}
	var timings struct{ Results []struct{ Median float64 } }
	if err := json.Unmarshal(text, &timings); err != nil {
		return nil, err
	}
	for i, result := range timings.Results {
		costs[i].seconds = result.Median
	}
	return costs, nil
}

// readAndLex is the floor: it makes every token of the listed files, and nothing else.
func readAndLex(list string) error {
	paths, err := os.ReadFile(list)
	if err != nil {
		return err
	}
	for path := range strings.Lines(string(paths)) {
		text, err := os.ReadFile(strings.TrimSuffix(path, "\n"))
		if err != nil {
			return err
		}
		if err := syntax.Lex(syntax.NewSource(&diag.File{Path: path, Text: string(text)}, 2021, nil)); err != nil {
			return err
		}
	}
	return nil
}

func milliseconds(c cost) string {
	if c.seconds < 0.1 {
		return fmt.Sprintf("%.1f ms", c.seconds*1000)
	}
	return fmt.Sprintf("%.0f ms", c.seconds*1000)
}

func megabytes(c cost) string { return fmt.Sprintf("%.0f MB", c.megabytes) }

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func printHeader(cells ...string) {
	fmt.Println()
	printRow(cells...)
	fmt.Println("|---|" + strings.Repeat("--:|", len(cells)-1))
}

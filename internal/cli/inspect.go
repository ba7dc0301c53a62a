package cli

import (
	"os"
	"strings"

	"rules_rust_ffi/internal/baseline"
	"rules_rust_ffi/internal/output"
	"rules_rust_ffi/internal/report"
	"rules_rust_ffi/internal/target"
)

type layoutSettings struct {
	json bool
	out  string
}

func (s *layoutSettings) flags() []flag {
	return []flag{
		{"--json", "", "print the baseline that diff reads, not tables", turnOn(&s.json)},
		{"--out", "FILE", "write to FILE, not to standard output", store(&s.out)},
	}
}

func (c *command) layout(args []string) error {
	var s layoutSettings
	result, err := c.analyze(args, s.flags(), func() error { return nil })
	if err != nil {
		return err
	}
	docs := make([]*baseline.Document, len(result.Targets))
	for i, t := range result.Targets {
		docs[i] = baseline.Describe(result.API(i), t)
	}
	var text []byte
	if !s.json {
		text = []byte(report.Layouts(docs))
	} else if text, err = baseline.Encode(docs); err != nil {
		return err
	}
	if s.out != "" {
		return output.Write([]output.File{{Path: s.out, Parts: [][]byte{text}}})
	}
	_, err = c.stdout.Write(text)
	return err
}

func (c *command) diff(args []string) error {
	paths, err := parse(args)
	if err != nil {
		return err
	}
	if len(paths) != 2 {
		return usagef("diff takes two files, OLD.json and NEW.json")
	}
	var sides [2][]*baseline.Document
	for i, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		docs, damage := baseline.Decode(path, content)
		if damage != nil {
			return damage
		}
		sides[i] = docs
	}
	changes := baseline.Compare(sides[0], sides[1])
	if err := c.print(report.Changes(changes)); err != nil {
		return err
	}
	if len(changes) > 0 && changes[0].Breaking {
		return errReported
	}
	return nil
}

func (c *command) targets(args []string) error {
	rest, err := parse(args)
	if err != nil {
		return err
	}
	if len(rest) > 0 {
		return usagef("targets takes no arguments")
	}
	var text strings.Builder
	for _, t := range target.All() {
		text.WriteString(t.Triple + "\n")
	}
	return c.print(text.String())
}

package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"rules_rust_ffi/internal/naming"
)

// flag is one option. Package flag does not serve: it stops at the first
// positional argument and speaks of -name where users write --name.
type flag struct {
	name  string
	value string // what help calls the value; "" for a switch
	help  string
	apply func(value string) error
}

// parse applies the flags in args, in order, and returns the other arguments.
func parse(args []string, groups ...[]flag) ([]string, error) {
	flags := slices.Concat(groups...)
	var positional []string
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			return append(positional, args[i+1:]...), nil
		case arg == "--help" || arg == "-h":
			return nil, errHelp
		case !strings.HasPrefix(arg, "-"):
			positional = append(positional, arg)
			continue
		}
		name, value, attached := strings.Cut(args[i], "=")
		at := slices.IndexFunc(flags, func(f flag) bool { return f.name == name })
		switch {
		case at < 0:
			return nil, usagef("unknown flag `%s`", name)
		case flags[at].value == "" && attached:
			return nil, usagef("%s takes no value", name)
		case flags[at].value != "" && !attached:
			if i++; i == len(args) {
				return nil, usagef("%s needs a value: %s %s", name, name, flags[at].value)
			}
			value = args[i]
		}
		if err := flags[at].apply(value); err != nil {
			return nil, inFlag(flags[at], value, err)
		}
	}
	return positional, nil
}

// inFlag says which flag a usage error is about.
func inFlag(f flag, value string, err error) error {
	if usage, isUsage := err.(usageError); isUsage {
		return usagef("%s %q: %s", f.name, value, usage)
	}
	return err
}

func describe(text *strings.Builder, title string, flags []flag) {
	text.WriteString("\n" + title + ":\n")
	for _, f := range flags {
		fmt.Fprintf(text, "  %-30s %s\n", f.name+" "+f.value, f.help)
	}
}

func expandArgumentFiles(args []string) ([]string, error) {
	var expanded []string
	for _, arg := range args {
		path, isFile := strings.CutPrefix(arg, "@")
		if !isFile {
			expanded = append(expanded, arg)
			continue
		}
		lines, err := readLines(path)
		if err != nil {
			return nil, usagef("cannot read arguments: %v", err)
		}
		expanded = append(expanded, lines...)
	}
	return expanded, nil
}

// readLines returns the lines of a text file that are not empty.
func readLines(path string) ([]string, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	text := strings.TrimPrefix(string(content), "\uFEFF")
	if strings.ContainsRune(text, 0) {
		return nil, fmt.Errorf("%s is not UTF-8 text; if it is UTF-16, save it as UTF-8", path)
	}
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' }), nil
}

func turnOn(setting *bool) func(string) error {
	return func(string) error {
		*setting = true
		return nil
	}
}

func store(setting *string) func(string) error {
	return func(value string) error {
		if value == "" {
			return usagef("the value is empty")
		}
		*setting = value
		return nil
	}
}

// storeName accepts an identifier, or several joined by a separator other than "".
func storeName(setting *string, separator string) func(string) error {
	return func(value string) error {
		*setting = value
		return checkName(value, separator)
	}
}

func checkName(name, separator string) error {
	if separator == "" {
		if !naming.IsIdentifier(name) {
			return usagef("`%s` is not an identifier", name)
		}
	} else if slices.ContainsFunc(strings.Split(name, separator), func(part string) bool { return !naming.IsIdentifier(part) }) {
		return usagef("`%s` is not an identifier, or several joined by `%s`", name, separator)
	}
	return nil
}

// splitPair splits NAME=VALUE, where form says what the two are.
func splitPair(text, form string) (name, value string, err error) {
	name, value, found := strings.Cut(text, "=")
	if !found || name == "" {
		return "", "", usagef("expected %s", form)
	}
	return name, value, nil
}

func splitList(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
}

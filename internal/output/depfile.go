package output

import (
	"fmt"
	"path/filepath"
	"strings"
)

// Depfile returns a rule, as Make, Ninja and CMake read it, that says which
// inputs the outputs were made from.
func Depfile(path string, outputs []File, inputs []string) (File, error) {
	escape := strings.NewReplacer(" ", `\ `, "#", `\#`, "$", "$$")
	var names []string
	for _, file := range outputs {
		names = append(names, file.Path)
	}
	names = append(names, inputs...)
	for i, name := range names {
		if strings.ContainsAny(name, "\r\n") {
			return File{}, fmt.Errorf("cannot write %s: Make has no way to spell the path %q", path, name)
		}
		names[i] = escape.Replace(filepath.ToSlash(name))
	}
	text := strings.Join(names[:len(outputs)], " ") + ": \\\n  " + strings.Join(names[len(outputs):], " \\\n  ") + "\n"
	return File{Path: path, Parts: [][]byte{[]byte(text)}}, nil
}

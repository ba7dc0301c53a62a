package cli

import (
	"slices"
	"strings"
	"unicode"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/driver"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/output"
)

type generateSettings struct {
	outputs       driver.Outputs
	noLayoutTests bool
	check         bool
	depfile       string
}

func (s *generateSettings) flags() []flag {
	o := &s.outputs.Options
	return []flag{
		{"--out", "DIR", "write DIR/TRIPLE/CRATE.h and its like", store(&s.outputs.Folder)},
		{"--lang", "LIST", "of c, cpp, python, csharp and rust, the Rust layout test (default: all)", s.addLanguages},
		{"--no-layout-tests", "", "write the bindings alone", turnOn(&s.noLayoutTests)},
		{"--check", "", "write nothing, and exit 1 if a file is missing or out of date", turnOn(&s.check)},
		{"--depfile", "FILE", "write a Make rule that lists the files that were read", store(&s.depfile)},
		{"--cpp-namespace", "A::B", "(default: the crate's name)", storeName(&o.CppNamespace, "::")},
		{"--cs-namespace", "A.B", "(default: Crate.Interop)", storeName(&o.CSharpNamespace, ".")},
		{"--cs-class", "NAME", "the class of the functions (default: Native)", storeName(&o.CSharpClass, "")},
		{"--cs-visibility", "WORD", "public or internal (default: public)", s.setVisibility},
		{"--cs-library", "NAME", "the name in DllImport (default: the crate's)", store(&o.CSharpLibrary)},
		{"--py-runfile", "KEY", "where in Bazel's runfiles the shared library is", store(&o.PythonRunfile)},
		{"--c-include", "HEADER", "one more #include in C and C++, <a.h> or a.h; repeatable", s.addInclude},
		{"--preamble", "LANG=LINE", "a line of code for the top of the file; repeatable", s.addPreamble},
	}
}

func (c *command) generate(args []string) error {
	var s generateSettings
	result, err := c.analyze(args, s.flags(), func() error {
		if s.outputs.Folder == "" {
			return usagef("generate needs --out DIR")
		}
		return nil
	})
	if err != nil {
		return err
	}
	if s.outputs.Languages == nil {
		s.outputs.Languages = append(slices.Clip(bindingLanguages), model.Rust)
	}
	s.outputs.LayoutTests = !s.noLayoutTests
	files := result.Generate(&s.outputs, &c.diags)
	if c.diags.Failed() {
		return errReported
	}
	if s.check {
		return c.checkCurrent(files)
	}
	if s.depfile != "" {
		depfile, err := output.Depfile(s.depfile, files, result.Inputs)
		if err != nil {
			return err
		}
		files = append(files, depfile)
	}
	return output.Write(files)
}

func (c *command) checkCurrent(files []output.File) error {
	for _, file := range files {
		if !file.IsCurrent() {
			c.diags.Add(diag.Errorf(diag.Pos{}, "%s is missing or out of date", file.Path).WithHelp("run the same command without --check"))
		}
	}
	if c.diags.Failed() {
		return errReported
	}
	return nil
}

func (s *generateSettings) addLanguages(list string) error {
	for word := range strings.SplitSeq(list, ",") {
		language := model.Language(strings.TrimSpace(word))
		if _, err := bindingLanguage(string(language)); err != nil && language != model.Rust {
			return err
		}
		s.outputs.Languages = append(s.outputs.Languages, language)
	}
	return nil
}

func (s *generateSettings) setVisibility(word string) error {
	if word != "public" && word != "internal" {
		return usagef("expected public or internal")
	}
	s.outputs.Options.CSharpInternal = word == "internal"
	return nil
}

func (s *generateSettings) addInclude(header string) error {
	if !strings.HasPrefix(header, "<") && !strings.HasPrefix(header, `"`) {
		header = `"` + header + `"`
	}
	last := len(header) - 1
	if ends := header[:1] + header[last:]; last < 2 || ends != "<>" && ends != `""` ||
		strings.ContainsAny(header[1:last], `<>"`) || strings.ContainsFunc(header, unicode.IsControl) {
		return usagef("expected a header's name, such as a.h or <a.h>")
	}
	s.outputs.Options.CIncludes = append(s.outputs.Options.CIncludes, header)
	return nil
}

func (s *generateSettings) addPreamble(text string) error {
	word, lines, err := splitPair(text, "LANG=LINE")
	if err != nil {
		return err
	}
	language, err := bindingLanguage(word)
	if err != nil {
		return err
	}
	o := &s.outputs.Options
	if o.Preamble == nil {
		o.Preamble = map[model.Language][]string{}
	}
	o.Preamble[language] = append(o.Preamble[language], strings.Split(lines, "\n")...)
	return nil
}

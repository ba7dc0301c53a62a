// Package naming gives every item of an API its foreign name, by the rules that
// all languages share. Reserved words are left to each backend.
package naming

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
	"rules_rust_ffi/internal/pattern"
)

// Options are the user's choices of names.
type Options struct {
	TypePrefix string
	Renames    []Rename
	Mappings   []Mapping
}

// Rename gives the item that Pattern matches its whole foreign name.
type Rename struct {
	Pattern *pattern.Pattern
	Name    string
}

// Mapping stands an existing foreign type in for the types that Pattern matches.
type Mapping struct {
	Pattern  *pattern.Pattern
	Language model.Language
	Name     string
}

// Assign sets each Name that is still empty, and each type's Foreign.
func Assign(api *model.API, options *Options, diags *diag.List) {
	n := &namer{api: api, options: options, diags: diags}
	n.nameTypes()
	n.nameValues()
	for _, mapping := range options.Mappings {
		for _, d := range api.Types {
			if d.Parent == nil && mapping.Pattern.MatchItem(d.Path, "") {
				if d.Foreign == nil {
					d.Foreign = map[model.Language]string{}
				}
				d.Foreign[mapping.Language] = mapping.Name
			}
		}
	}
}

type namer struct {
	api     *model.API
	options *Options
	diags   *diag.List

	stems     map[string]string      // by a type's path without its arguments
	instances map[*model.Decl]string // an instance's name without the prefix
}

// rename returns the user's rule for an item, or nil. The last one wins.
func (n *namer) rename(path, symbol string) *Rename {
	var found *Rename
	for i := range n.options.Renames {
		if rule := &n.options.Renames[i]; rule.Pattern.MatchItem(path, symbol) {
			found = rule
		}
	}
	return found
}

// Identifier turns any text into an identifier, with _ for what does not fit.
func Identifier(text string) string {
	text = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.In(r, unicode.Mn, unicode.Mc, unicode.Nl) {
			return r
		}
		return '_'
	}, text)
	if first, _ := utf8.DecodeRuneInString(text); first == '_' || unicode.IsLetter(first) || unicode.Is(unicode.Nl, first) {
		return text
	}
	return "_" + text
}

// IsIdentifier reports whether text is one identifier.
func IsIdentifier(text string) bool { return Identifier(text) == text }

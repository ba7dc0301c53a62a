package baseline

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"unicode/utf16"

	"rules_rust_ffi/internal/diag"
)

const rewriteHelp = "restore the file from version control, or write it again with `rustffi layout --json`"

// Decode reads the content of the file at path: one document or an array.
func Decode(path string, content []byte) ([]*Document, *diag.Diagnostic) {
	content = toUTF8(content)
	file := &diag.File{Path: path, Text: string(content)}

	// The version comes first: a newer format may not fit our structs at all.
	versions, err := oneOrMany[struct{ Version int }](content)
	for _, v := range versions {
		if v != nil && v.Version > Version {
			return nil, diag.Errorf(diag.Pos{}, "%s has format version %d, and this rustffi reads up to version %d", path, v.Version, Version).
				WithHelp("upgrade rules_rust_ffi")
		}
	}
	var docs []*Document
	if err == nil {
		docs, err = oneOrMany[Document](content)
	}
	var syntaxError *json.SyntaxError
	var typeError *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntaxError):
		return nil, damagedAt(file, syntaxError.Offset, syntaxError.Error())
	case errors.As(err, &typeError) && typeError.Field == "":
		return nil, damagedAt(file, typeError.Offset, "a JSON "+typeError.Value+" stands where an object should")
	case errors.As(err, &typeError):
		return nil, damagedAt(file, typeError.Offset, "`"+typeError.Field+"` cannot be a JSON "+typeError.Value)
	case err == nil:
		err = validate(docs)
	}
	if err != nil {
		return nil, diag.Errorf(diag.Pos{}, "the baseline %s is damaged: %v", path, err).WithHelp(rewriteHelp)
	}
	return docs, nil
}

func damagedAt(file *diag.File, offset int64, cause string) *diag.Diagnostic {
	return diag.Errorf(diag.Pos{File: file, Offset: max(int(offset)-1, 0)}, "the baseline is damaged: %s", cause).WithHelp(rewriteHelp)
}

func oneOrMany[T any](content []byte) ([]*T, error) {
	if bytes.HasPrefix(bytes.TrimSpace(content), []byte("[")) {
		var many []*T
		err := json.Unmarshal(content, &many)
		return many, err
	}
	var one *T
	err := json.Unmarshal(content, &one)
	return []*T{one}, err
}

// toUTF8 follows a byte-order mark. PowerShell's > writes UTF-16.
func toUTF8(content []byte) []byte {
	var order binary.ByteOrder
	switch {
	case bytes.HasPrefix(content, []byte("\xFF\xFE")):
		order = binary.LittleEndian
	case bytes.HasPrefix(content, []byte("\xFE\xFF")):
		order = binary.BigEndian
	default:
		return bytes.TrimPrefix(content, []byte("\uFEFF"))
	}
	units := make([]uint16, len(content)/2-1)
	for i := range units {
		units[i] = order.Uint16(content[2+2*i:])
	}
	return []byte(string(utf16.Decode(units)))
}

package baseline

import (
	"bytes"
	"encoding/json"
)

// Encode returns the JSON of one document, or the array of several. Each type,
// field, variant and export has a line to itself, so a review shows what changed.
func Encode(docs []*Document) ([]byte, error) {
	var value any = docs
	if len(docs) == 1 {
		value = docs[0]
	}
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	return breakLines(compact.Bytes()), nil
}

func breakLines(compact []byte) []byte {
	out := make([]byte, 0, len(compact)*5/4)
	var open []bool // for each open bracket, whether its elements get a line each
	depth := 0
	newLine := func() { out = append(append(out, '\n'), bytes.Repeat([]byte("  "), depth)...) }
	for i := 0; i < len(compact); i++ {
		c := compact[i]
		if c == ']' || c == '}' {
			if open[len(open)-1] {
				depth--
				newLine()
			}
			open = open[:len(open)-1]
		}
		out = append(out, c)
		switch c {
		case '"':
			end := i + 1
			for ; compact[end] != '"'; end++ {
				if compact[end] == '\\' {
					end++
				}
			}
			out, i = append(out, compact[i+1:end+1]...), end
		case '[', '{':
			broken := c == '[' && compact[i+1] != ']' && !bytes.HasSuffix(compact[:i], []byte(`"params":`))
			if open = append(open, broken); broken {
				depth++
				newLine()
			}
		case ',', ':':
			if open[len(open)-1] {
				newLine()
			} else {
				out = append(out, ' ')
			}
		}
	}
	return out
}

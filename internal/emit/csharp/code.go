package csharp

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"rules_rust_ffi/internal/emit"
)

// code is indented text, cut into the blocks that a portable file merges.
type code struct {
	text   emit.Text
	depth  int
	starts []blockStart
	fresh  bool // nothing follows the last opening brace yet
}

type blockStart struct {
	key    string
	offset int
}

// begin starts a block.
func (c *code) begin(key string) { c.starts = append(c.starts, blockStart{key, len(c.text)}) }

// item starts a block that stands apart from the one before it.
func (c *code) item(key string) {
	c.begin(key)
	c.line()
}

func (c *code) blocks() []emit.Block {
	text := c.text.View()
	blocks := make([]emit.Block, len(c.starts))
	for i, start := range c.starts {
		end := len(text)
		if i+1 < len(c.starts) {
			end = c.starts[i+1].offset
		}
		blocks[i] = emit.Block{Key: start.key, Text: text[start.offset:end]}
	}
	return blocks
}

// line writes one line, which is blank without parts.
func (c *code) line(parts ...string) {
	if len(parts) > 0 {
		for range c.depth {
			c.text = append(c.text, "    "...)
		}
	}
	c.text.Put(parts...)
	c.text = append(c.text, '\n')
	c.fresh = false
}

// lines writes each line of text at the current depth.
func (c *code) lines(text string) {
	for line := range strings.SplitSeq(strings.Trim(text, "\n"), "\n") {
		if line == "" {
			c.line()
		} else {
			c.line(line)
		}
	}
}

// gap sets what follows apart, unless it comes first in its braces.
func (c *code) gap() {
	if !c.fresh {
		c.line()
	}
}

func (c *code) open() {
	c.line("{")
	c.depth++
	c.fresh = true
}

func (c *code) close() { c.closeWith("}") }

func (c *code) closeWith(text string) {
	c.depth--
	c.line(text)
}

// guard writes an if statement whose body is one line.
func (c *code) guard(condition string, statement ...string) {
	c.line("if (", condition, ")")
	c.depth++
	c.line(statement...)
	c.depth--
}

// comment writes any text as a comment of one line.
func (c *code) comment(text string) { c.line("// ", oneLine(text)) }

// oneLine replaces with a space what would end a C# line or is no XML character.
func oneLine(text string) string {
	if emit.IsPlain(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\t' || r == '\u2028' || r == '\u2029' || r == '\ufffe' || r == '\uffff' {
			return ' '
		}
		return r
	}, text)
}

// quote returns text as a C# string literal in ASCII.
func quote(text string) string {
	if emit.IsPlain(text) && !strings.ContainsAny(text, `"\`) {
		return `"` + text + `"`
	}
	literal := append(make([]byte, 0, len(text)+2), '"')
	for _, r := range text {
		switch i := strings.IndexRune("\"\\\n\r\t", r); {
		case i >= 0:
			literal = append(literal, '\\', `"\nrt`[i])
		case ' ' <= r && r <= '~':
			literal = append(literal, byte(r))
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				literal = append(append(literal, `\u`...), hex(uint64(unit), 4)...)
			}
		}
	}
	return string(append(literal, '"'))
}

// hex returns n in at least width upper-case digits.
func hex(n uint64, width int) string {
	digits := strings.ToUpper(strconv.FormatUint(n, 16))
	return strings.Repeat("0", max(width-len(digits), 0)) + digits
}

func decimal[N int | int64](n N) string { return strconv.FormatInt(int64(n), 10) }

package syntax

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"rules_rust_ffi/internal/diag"
)

// Literal decodes a literal token.
func (t Token) Literal() (*Literal, *diag.Diagnostic) {
	lit := new(Literal)
	if problem := lit.decode(t); problem != "" {
		return nil, diag.Errorf(t.Pos(), "%s", problem)
	}
	return lit, nil
}

// decode fills in lit, or says what is wrong with the token.
func (lit *Literal) decode(t Token) (problem string) {
	lit.Pos, lit.Kind = t.Pos(), t.Kind()
	switch text := t.Text(); lit.Kind {
	case KwTrue:
		lit.Lo = 1
	case IntLit, FloatLit:
		return lit.number(text)
	case TextLit:
		lit.Kind, lit.Text = StrLit, text
	case DocLit:
		lit.Kind, lit.Text = StrLit, docText(text)
	case StrLit, ByteStrLit, CStrLit:
		return lit.quoted(text)
	case CharLit, ByteLit:
		if problem := lit.quoted(text); problem != "" {
			return problem
		}
		r, size := utf8.DecodeRuneInString(lit.Text)
		if lit.Kind == ByteLit {
			r, size = rune(byteAt(lit.Text, 0)), 1
		}
		if lit.Text == "" || size != len(lit.Text) {
			return "this literal must hold exactly one character"
		}
		lit.Lo, lit.Text = uint64(r), ""
	}
	return ""
}

func (lit *Literal) number(text string) (problem string) {
	end, _ := numberEnd(text, 0)
	digits := text[:end]
	lit.Base, lit.Suffix = 10, text[end:]
	if base := strings.IndexByte("..b.....o.......x", byteAt(digits, 1)); base > 0 && digits[1] != '.' {
		lit.Base, digits = base, digits[2:]
	}
	switch lit.Suffix {
	case "":
	case "f16", "f32", "f64", "f128":
		lit.Kind = FloatLit
	case "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize":
		if lit.Kind == IntLit {
			break
		}
		fallthrough
	default:
		return "`" + lit.Suffix + "` is not a suffix for this number"
	}
	if digits = strings.ReplaceAll(digits, "_", ""); digits == "" {
		return "this number has no digits"
	}
	if lit.Kind == FloatLit {
		if lit.Text = digits; lit.Base != 10 {
			return "a float must be written in base 10"
		}
		return ""
	}
	base := uint64(lit.Base)
	for _, c := range []byte(digits) {
		digit := uint64(c - '0')
		if !isDigit(c) {
			digit = uint64(c|0x20-'a') + 10
		}
		if digit >= base {
			return "`" + string(c) + "` is not a digit in base " + strconv.Itoa(lit.Base)
		}
		over, hi := bits.Mul64(lit.Hi, base)
		spill, lo := bits.Mul64(lit.Lo, base)
		lo, carry := bits.Add64(lo, digit, 0)
		hi, carry = bits.Add64(hi, spill, carry)
		if over != 0 || carry != 0 {
			return "this integer does not fit in 128 bits"
		}
		lit.Hi, lit.Lo = hi, lo
	}
	return ""
}

func (lit *Literal) quoted(text string) (problem string) {
	quote := strings.IndexAny(text, `"'`)
	prefix := text[:quote]
	// rustc reads CRLF as LF, in literals too.
	body := strings.ReplaceAll(text[quote+1:len(text)-1-strings.Count(prefix, "#")], "\r\n", "\n")
	if strings.Contains(prefix, "r") || !strings.Contains(body, `\`) {
		lit.Text = body
		return ""
	}
	value := make([]byte, 0, len(body))
	for i := 0; i < len(body); i++ {
		if body[i] != '\\' {
			value = append(value, body[i])
			continue
		}
		i++
		c := byteAt(body, i)
		switch simple := strings.IndexByte(`nrt0\'"`, c); {
		case simple >= 0:
			value = append(value, "\n\r\t\x00\\'\""[simple])
		case c == '\n':
			i = spaceEnd(body, i) - 1
		case c == 'x':
			n, err := strconv.ParseUint(body[i+1:min(i+3, len(body))], 16, 8)
			if i += 2; err != nil || i >= len(body) || n >= utf8.RuneSelf && prefix == "" {
				return `this literal has an invalid \x escape`
			}
			value = append(value, byte(n))
		case c == 'u' && byteAt(body, i+1) == '{':
			digits, _, closed := strings.Cut(body[i+2:], "}")
			n, err := strconv.ParseUint(strings.ReplaceAll(digits, "_", ""), 16, 24)
			if !closed || err != nil || !utf8.ValidRune(rune(n)) {
				return `this literal has an invalid \u escape`
			}
			value = utf8.AppendRune(value, rune(n))
			i += 2 + len(digits)
		default:
			return "this literal has an unknown escape"
		}
	}
	lit.Text = string(value)
	return ""
}

// Decimal returns an integer literal's value in base 10.
func (lit *Literal) Decimal() string {
	var digits []byte
	for hi, lo := lit.Hi, lit.Lo; hi|lo != 0 || digits == nil; {
		var digit uint64
		lo, digit = bits.Div64(hi%10, lo, 10)
		hi /= 10
		digits = append(digits, '0'+byte(digit))
	}
	slices.Reverse(digits)
	return string(digits)
}

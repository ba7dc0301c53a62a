package macro

import (
	"strings"
	"unicode"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// maxPasted is the longest name that paste! may make, in bytes.
const maxPasted = 4096

// Paste does what the paste crate's macro does: [<a b>] becomes the name ab,
// and the strings in #[doc = "a" "b"] are joined. env is what env! sees.
func Paste(tokens []syntax.Token, env map[string]string) ([]syntax.Token, *diag.Diagnostic) {
	out := builder{tokens: make([]syntax.Token, 0, len(tokens))}
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if t.Kind() != syntax.OpenBracket {
			out.add(t)
			continue
		}
		inside := syntax.Inside(tokens[i:])
		switch {
		case isPasted(inside):
			name, err := pasteName(t, inside[1:len(inside)-1], env)
			if err != nil {
				return nil, err
			}
			out.add(name)
			i += t.Len() - 1
		case kindAt(tokens, i-1) == syntax.Pound && isJoinedValue(inside):
			text, err := join(inside[2:], env, true)
			if err != nil {
				return nil, err
			}
			for _, part := range [...]syntax.Token{t, inside[0], inside[1], inside[2].Made(syntax.TextLit, text), t.As(syntax.CloseBracket)} {
				out.add(part)
			}
			i += t.Len() - 1
		default:
			out.add(t)
		}
	}
	return out.tokens, nil
}

func isPasted(inside []syntax.Token) bool {
	if len(inside) < 3 || inside[0].Kind() != syntax.Lt {
		return false
	}
	_, after := syntax.Cut(inside, syntax.Gt)
	return after != nil && len(after) == 0
}

func isJoinedValue(inside []syntax.Token) bool {
	if len(inside) < 4 || inside[0].Kind() != syntax.Ident || inside[1].Kind() != syntax.Eq || 2+inside[2].Len() == len(inside) {
		return false
	}
	for i := 2; i < len(inside); i += inside[i].Len() {
		if k := inside[i].Kind(); !k.IsWord() && !k.IsLiteral() && !k.IsFragment() && k != syntax.Colon && k != syntax.OpenBracket {
			return false
		}
	}
	return true
}

func pasteName(at syntax.Token, parts []syntax.Token, env map[string]string) (syntax.Token, *diag.Diagnostic) {
	raw := parts[0].Kind() == syntax.Pound
	if raw {
		parts = parts[1:]
	}
	name, err := join(parts, env, false)
	switch {
	case err != nil:
		return at, err
	case name == "" || name[0] >= '0' && name[0] <= '9' || !syntax.IsWordText(strings.TrimPrefix(name, "'")):
		return at, diag.Errorf(at.Pos(), "paste! makes `%s`, which is not a name", name)
	case name[0] == '\'':
		return at.Made(syntax.Lifetime, name), nil
	case raw:
		return at.Made(syntax.RawIdent, "r#"+name), nil
	}
	return at.Made(syntax.WordKind(name), name), nil
}

// join pastes parts together, for a name or, if text is set, for a string.
func join(parts []syntax.Token, env map[string]string, text bool) (string, *diag.Diagnostic) {
	done, last := "", "" // a modifier changes only the last part
	for i := 0; i < len(parts); i++ {
		t, piece := parts[i], ""
		switch kind := t.Kind(); {
		case kind == syntax.Colon && kindAt(parts, i+1) == syntax.Ident:
			i++
			var ok bool
			if last, ok = changeCase(last, parts[i].Text()); !ok {
				return "", diag.Errorf(parts[i].Pos(), "paste! has no modifier `%s`", parts[i].Text())
			}
			continue
		case kind.IsFragment(), kind == syntax.CloseFragment:
			continue
		case text && (kind == syntax.OpenBracket || kind == syntax.CloseBracket || kind == syntax.Lt || kind == syntax.Gt):
			continue
		case t.Text() == "env" && kindAt(parts, i+1) == syntax.Not && kindAt(parts, i+2) == syntax.OpenParen:
			name, _ := (&syntax.Attr{Args: syntax.Inside(parts[i+2:])}).Text()
			value, ok := env[name]
			if !ok {
				return "", diag.Errorf(t.Pos(), "the environment variable `%s` is not set", name).WithHelp("give it with --env %s=VALUE", name)
			}
			piece = strings.ReplaceAll(value, "-", "_")
			i += 1 + parts[i+2].Len()
		case kind == syntax.StrLit, kind == syntax.TextLit, kind == syntax.CharLit:
			lit, err := t.Literal()
			if err != nil {
				return "", err
			}
			if piece = lit.Text; kind == syntax.CharLit {
				piece = string(rune(lit.Lo))
			}
			if !text {
				piece = strings.ReplaceAll(piece, "-", "_")
			}
		default:
			piece = t.Name()
		}
		if done, last = done+last, piece; len(done)+len(last) > maxPasted {
			return "", diag.Errorf(t.Pos(), "paste! makes text longer than the limit of %d bytes", maxPasted)
		}
	}
	return done + last, nil
}

func changeCase(text, modifier string) (string, bool) {
	var out []rune
	previous := '_'
	switch modifier {
	case "lower":
		return strings.ToLower(text), true
	case "upper":
		return strings.ToUpper(text), true
	case "snake":
		for _, r := range text {
			if unicode.IsUpper(r) && previous != '_' {
				out = append(out, '_')
			}
			out, previous = append(out, unicode.ToLower(r)), r
		}
	case "camel", "upper_camel", "lower_camel":
		for _, r := range text {
			switch {
			case r == '_':
			case previous == '_' && (len(out) > 0 || modifier != "lower_camel"):
				out = append(out, unicode.ToUpper(r))
			case previous == '_' || unicode.IsUpper(previous):
				out = append(out, unicode.ToLower(r))
			default:
				out = append(out, r)
			}
			previous = r
		}
	default:
		return "", false
	}
	return string(out), true
}

package crate

import (
	"path/filepath"
	"strconv"
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/syntax"
)

// builtin is a macro that is expanded without its source.
type builtin uint8

const (
	notBuiltin builtin = iota
	inertMacro         // declares nothing that could be bound
	postponedMacro
	includeMacro
	compileErrorMacro
	cfgIfMacro
	cfgSelectMacro
	bitflagsMacro
	pasteMacro

	concatMacro
	stringifyMacro
	envMacro
	optionEnvMacro
	cfgMacro
	includeStrMacro
	includeBytesMacro
	matchesMacro
	lineMacro
	columnMacro
	fileMacro
	modulePathMacro

	firstValueMacro = concatMacro
)

var builtinNames = [...]string{
	includeMacro: "include", compileErrorMacro: "compile_error", cfgIfMacro: "cfg_if", cfgSelectMacro: "cfg_select",
	bitflagsMacro: "bitflags", pasteMacro: "paste", concatMacro: "concat", stringifyMacro: "stringify", envMacro: "env",
	optionEnvMacro: "option_env", cfgMacro: "cfg", includeStrMacro: "include_str", includeBytesMacro: "include_bytes",
	matchesMacro: "matches", lineMacro: "line", columnMacro: "column", fileMacro: "file", modulePathMacro: "module_path",
}

func builtinNamed(name string) builtin {
	switch name {
	case "thread_local", "global_asm", "lazy_static":
		return inertMacro
	}
	for b := includeMacro; int(b) < len(builtinNames); b++ {
		if builtinNames[b] == name {
			return b
		}
	}
	return notBuiltin
}

func stringLiteral(pos diag.Pos, text string) *syntax.Literal {
	return &syntax.Literal{Node: syntax.Node{Pos: pos}, Kind: syntax.StrLit, Text: text}
}

// value expands the built-in macros that give an expression.
func (x *expansion) value(b builtin, call *syntax.MacroCall) (syntax.Expr, *diag.Diagnostic) {
	c, pos := x.scope.Crate, call.Path.Pos
	lit := stringLiteral(pos, "")
	var err *diag.Diagnostic
	switch b {
	case matchesMacro:
		return syntax.ParseMatchTest(call.Args, x.context(pos))
	case envMacro, optionEnvMacro:
		return x.env(call, b == optionEnvMacro)
	case concatMacro:
		lit.Text, err = x.concat(call)
	case stringifyMacro:
		lit.Text = syntax.Spell(call.Args)
	case cfgMacro:
		if lit.Kind = syntax.KwFalse; c.holds(call.Args, pos) {
			lit.Kind, lit.Lo = syntax.KwTrue, 1
		}
	case includeStrMacro, includeBytesMacro:
		return x.includeText(call, b == includeBytesMacro)
	case modulePathMacro:
		lit.Text = strings.Join(append([]string{c.Name}, x.scope.Path()...), "::")
	case fileMacro:
		return nil, diag.Errorf(pos, "`file!` depends on where rustc is run, so its value is not known")
	case lineMacro, columnMacro:
		if x.place.site != nil {
			pos = x.place.site.Pos
		} else if x.depth > 1 {
			return nil, diag.Errorf(pos, "`%s!` cannot be expanded inside another macro", &call.Path)
		}
		number, column := pos.LineColumn()
		if b == columnMacro {
			number = column
		}
		lit.Kind, lit.Lo, lit.Base, lit.Suffix = syntax.IntLit, uint64(number), 10, "u32"
	}
	if err == nil {
		err = x.chargeText(pos, lit.Text)
	}
	if err != nil {
		return nil, err
	}
	return lit, nil
}

func (x *expansion) chargeText(pos diag.Pos, text string) *diag.Diagnostic {
	const bytesPerToken = 8
	return x.scope.Crate.world.expander.Charge(pos, len(text)/bytesPerToken)
}

// eager expands an expression until it is no macro call.
func (x *expansion) eager(value syntax.Expr) (_ syntax.Expr, err *diag.Diagnostic) {
	defer func(depth int) { x.depth = depth }(x.depth)
	for call, ok := value.(*syntax.MacroCall); ok; call, ok = value.(*syntax.MacroCall) {
		x.depth++
		if value, err = x.expr(call); err != nil {
			return nil, err
		}
	}
	return value, nil
}

func (x *expansion) text(value syntax.Expr) (string, *diag.Diagnostic) {
	value, err := x.eager(value)
	if err != nil {
		return "", err
	}
	if lit, ok := value.(*syntax.Literal); ok && lit.Kind == syntax.StrLit {
		return lit.Text, nil
	}
	return "", diag.Errorf(value.Position(), "expected a string literal")
}

func (x *expansion) arguments(call *syntax.MacroCall) ([]syntax.Expr, *diag.Diagnostic) {
	if err := x.scope.Crate.world.expander.Charge(call.Path.Pos, len(call.Args)); err != nil {
		return nil, err
	}
	return syntax.ParseExprs(call.Args)
}

func (x *expansion) firstText(call *syntax.MacroCall) (string, *diag.Diagnostic) {
	args, err := x.arguments(call)
	if err == nil && len(args) == 0 {
		err = diag.Errorf(call.Path.Pos, "`%s!` needs a string", &call.Path)
	}
	if err != nil {
		return "", err
	}
	return x.text(args[0])
}

func (x *expansion) concat(call *syntax.MacroCall) (string, *diag.Diagnostic) {
	args, err := x.arguments(call)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, arg := range args {
		if arg, err = x.eager(arg); err != nil {
			return "", err
		}
		if negated, ok := arg.(*syntax.UnaryExpr); ok && negated.Op == "-" {
			text.WriteByte('-')
			arg = negated.X
		}
		piece, ok := concatPiece(arg)
		if !ok {
			return "", diag.Errorf(arg.Position(), "`concat!` takes only strings, characters, numbers and booleans")
		}
		if err := x.chargeText(call.Path.Pos, piece); err != nil {
			return "", err
		}
		text.WriteString(piece)
	}
	return text.String(), nil
}

func concatPiece(arg syntax.Expr) (string, bool) {
	lit, ok := arg.(*syntax.Literal)
	if !ok {
		return "", false
	}
	switch lit.Kind {
	case syntax.StrLit, syntax.FloatLit:
		return lit.Text, true
	case syntax.CharLit:
		return string(rune(lit.Lo)), true
	case syntax.IntLit:
		return lit.Decimal(), true
	case syntax.KwTrue, syntax.KwFalse:
		return strconv.FormatBool(lit.Kind == syntax.KwTrue), true
	}
	return "", false
}

func (x *expansion) env(call *syntax.MacroCall, optional bool) (syntax.Expr, *diag.Diagnostic) {
	name, err := x.firstText(call)
	if err != nil {
		return nil, err
	}
	node := call.Path.Node
	variant := func(name string) *syntax.Path {
		return &syntax.Path{Node: node, Source: call.Path.Source, Global: true,
			Segments: []syntax.Segment{{Name: "core"}, {Name: "option"}, {Name: "Option"}, {Name: name}}}
	}
	switch value, set := x.scope.Crate.Settings.Env[name]; {
	case set && optional:
		return &syntax.CallExpr{Node: node, Fn: variant("Some"), Args: []syntax.Expr{stringLiteral(node.Pos, value)}}, nil
	case set:
		return stringLiteral(node.Pos, value), nil
	case optional:
		return variant("None"), nil
	}
	x.unset = name
	return nil, diag.Errorf(node.Pos, "the environment variable `%s` is not set", name).WithHelp("give it with --env %s=VALUE", name)
}

func (x *expansion) compileError(call *syntax.MacroCall) *diag.Diagnostic {
	message, err := x.firstText(call)
	if err != nil {
		return err
	}
	return diag.Errorf(call.Path.Pos, "the crate refuses to compile: %s", message).
		WithHelp("give the features, cfgs and target that the crate is built with")
}

// openNamed reads the file that include! or one of its like names.
func (x *expansion) openNamed(call *syntax.MacroCall) (*file, *diag.Diagnostic) {
	name, err := x.firstText(call)
	if err != nil {
		return nil, err
	}
	c := x.scope.Crate
	f := c.world.session.open(c.Settings, joinPath(folderOf(x.place.file.path), name))
	// Cargo's OUT_DIR is absolute; one typed on the command line starts at the working directory.
	if out := c.Settings.Env["OUT_DIR"]; f.missing() && out != "" && !filepath.IsAbs(out) && strings.HasPrefix(name, out) {
		f = c.world.session.open(c.Settings, name)
	}
	if f.err != nil {
		return nil, f.problem(call.Path.Pos).WithHelp("correct the path; in a build rule, add the file to the crate's srcs or compile_data")
	}
	return f, nil
}

func (x *expansion) includeTokens(call *syntax.MacroCall) ([]syntax.Token, *diag.Diagnostic) {
	f, err := x.openNamed(call)
	if err == nil {
		err = x.place.file.cycle(f, call.Path.Pos)
	}
	if err == nil {
		err = x.scope.Crate.world.account(f, call.Path.Pos)
	}
	if err == nil {
		err = syntax.CheckEncoding(f.source.File())
	}
	if err != nil {
		return nil, err
	}
	return syntax.Tokenize(f.source)
}

func (x *expansion) includeText(call *syntax.MacroCall, bytes bool) (syntax.Expr, *diag.Diagnostic) {
	f, err := x.openNamed(call)
	if err == nil && !bytes {
		err = syntax.CheckEncoding(f.source.File())
	}
	if err == nil {
		err = x.scope.Crate.world.account(f, call.Path.Pos)
	}
	if err != nil {
		return nil, err
	}
	lit := stringLiteral(call.Path.Pos, f.source.Text)
	if bytes {
		lit.Kind = syntax.ByteStrLit
	}
	return lit, nil
}

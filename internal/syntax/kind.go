package syntax

// Kind is the sort of a token.
type Kind uint8

// The kinds of token. Words that are keywords only in some places or editions
// (async, dyn, union, safe, macro_rules) are identifiers.
const (
	EOF Kind = iota
	Ident
	RawIdent
	Lifetime
	OuterDoc // a /** */ comment or a run of /// lines
	InnerDoc // a /*! */ comment or a run of //! lines

	// What the lexer passed over is one token, until Unfold is asked for more.
	SkippedBody    // the { ... } of a function or a macro's definition
	SkippedList    // a long [ ... ] in an initialiser
	SkippedMethods // the { ... } of an impl or trait that has only ordinary methods

	IntLit
	FloatLit
	CharLit
	ByteLit
	StrLit
	ByteStrLit
	CStrLit
	DocLit  // a doc comment standing as the string in #[doc = ...]
	TextLit // a string that a macro made; its text is its value

	KwAs
	KwBreak
	KwConst
	KwContinue
	KwCrate
	KwElse
	KwEnum
	KwExtern
	KwFalse
	KwFn
	KwFor
	KwIf
	KwImpl
	KwIn
	KwLet
	KwLoop
	KwMatch
	KwMod
	KwMove
	KwMut
	KwPub
	KwRef
	KwReturn
	KwSelf
	KwSelfType
	KwStatic
	KwStruct
	KwSuper
	KwTrait
	KwTrue
	KwType
	KwUnsafe
	KwUse
	KwWhere
	KwWhile
	DollarCrate

	Underscore
	PathSep
	Arrow
	FatArrow
	Plus
	Minus
	Star
	Slash
	Percent
	Caret
	Not
	And
	Or
	Eq
	Lt
	Gt
	At
	Dot
	Comma
	Semi
	Colon
	Pound
	Dollar
	Question
	Tilde

	OpenParen
	OpenBracket
	OpenBrace

	// A macro's fragment keeps invisible delimiters, so that $a * 2 multiplies
	// all of $a.
	OpenExpr
	OpenLiteral
	OpenType
	OpenPath
	OpenPattern
	OpenStmt
	OpenBlock
	OpenItem
	OpenMeta
	OpenVis

	CloseParen
	CloseBracket
	CloseBrace
	CloseFragment

	kindCount
	firstFixed = KwAs
)

var spellings = [kindCount]string{
	KwAs: "as", KwBreak: "break", KwConst: "const", KwContinue: "continue", KwCrate: "crate", KwElse: "else",
	KwEnum: "enum", KwExtern: "extern", KwFalse: "false", KwFn: "fn", KwFor: "for", KwIf: "if", KwImpl: "impl",
	KwIn: "in", KwLet: "let", KwLoop: "loop", KwMatch: "match", KwMod: "mod", KwMove: "move", KwMut: "mut",
	KwPub: "pub", KwRef: "ref", KwReturn: "return", KwSelf: "self", KwSelfType: "Self", KwStatic: "static",
	KwStruct: "struct", KwSuper: "super", KwTrait: "trait", KwTrue: "true", KwType: "type", KwUnsafe: "unsafe",
	KwUse: "use", KwWhere: "where", KwWhile: "while", DollarCrate: "$crate",
	Underscore: "_", PathSep: "::", Arrow: "->", FatArrow: "=>", Plus: "+", Minus: "-", Star: "*", Slash: "/",
	Percent: "%", Caret: "^", Not: "!", And: "&", Or: "|", Eq: "=", Lt: "<", Gt: ">", At: "@", Dot: ".",
	Comma: ",", Semi: ";", Colon: ":", Pound: "#", Dollar: "$", Question: "?", Tilde: "~",
	OpenParen: "(", OpenBracket: "[", OpenBrace: "{", CloseParen: ")", CloseBracket: "]", CloseBrace: "}",
}

// IsWord reports whether k is an identifier or a keyword.
func (k Kind) IsWord() bool { return k.IsIdent() || k >= KwAs && k <= DollarCrate }

// IsIdent reports whether k can name an item.
func (k Kind) IsIdent() bool { return k == Ident || k == RawIdent }

// IsLiteral reports whether k is a literal, true and false included.
func (k Kind) IsLiteral() bool { return k >= IntLit && k <= TextLit || k == KwTrue || k == KwFalse }

// IsSkipped reports whether k stands for a tree that the lexer passed over.
func (k Kind) IsSkipped() bool { return k-SkippedBody <= SkippedMethods-SkippedBody }

// IsOpen reports whether k opens a tree.
func (k Kind) IsOpen() bool { return k-OpenParen <= OpenVis-OpenParen }

// IsFragment reports whether k opens a macro's fragment.
func (k Kind) IsFragment() bool { return k >= OpenExpr && k <= OpenVis }

// IsClose reports whether k closes a tree.
func (k Kind) IsClose() bool { return k >= CloseParen }

// keywords is a perfect hash table of the keywords and the underscore.
var keywords = func() (table [256]Kind) {
	for k := KwAs; k <= Underscore; k++ {
		table[keywordHash(spellings[k])] = k
	}
	return table
}()

func keywordHash(word string) uint8 {
	return word[0]*2 + word[len(word)/2]*4 + word[len(word)-1]*9 + uint8(len(word))
}

// WordKind returns the kind of the keyword so spelled, or Ident.
func WordKind(word string) Kind {
	if k := keywords[keywordHash(word)]; spellings[k] == word {
		return k
	}
	return Ident
}

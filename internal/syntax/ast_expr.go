package syntax

import "rules_rust_ffi/internal/diag"

// Expr is *Path, *MacroCall, *Literal, *Block or one of the types named
// ...Expr. Parentheses leave no trace.
type Expr interface {
	Position() diag.Pos
	expr()
}

// Literal is a literal with its escapes decoded.
type Literal struct {
	Node
	// Kind is IntLit, FloatLit, CharLit, ByteLit, StrLit, ByteStrLit, CStrLit,
	// KwTrue or KwFalse. 1f32 is a FloatLit.
	Kind Kind
	// Text is a string's bytes (a C string's without the NUL), or a float as
	// strconv.ParseFloat takes it.
	Text   string
	Hi, Lo uint64 // an integer's 128 bits; Lo is also a char, a byte or a bool
	Base   int    // in which an integer was written
	Suffix string // such as u8 or f32, or ""
}

// UnaryExpr is -X, !X or *X.
type UnaryExpr struct {
	Node
	Op string
	X  Expr
}

// BinaryExpr is X Op Y, with Op as Rust spells it; && and || are among them.
type BinaryExpr struct {
	Node
	Op   string
	X, Y Expr
}

// AssignExpr is X = Y, where Op is "", or X Op= Y.
type AssignExpr struct {
	Node
	Op   string
	X, Y Expr
}

// RefExpr is &X, &mut X or &raw const X.
type RefExpr struct {
	Node
	X        Expr
	Mut, Raw bool
}

// CastExpr is X as Type.
type CastExpr struct {
	Node
	X    Expr
	Type Type
}

// CallExpr is Fn(Args).
type CallExpr struct {
	Node
	Fn   Expr
	Args []Expr
}

// MethodExpr is X.Method(Args).
type MethodExpr struct {
	Node
	X      Expr
	Method Segment
	Args   []Expr
}

// FieldExpr is X.Name; a tuple's fields are "0", "1" and so on.
type FieldExpr struct {
	Node
	X    Expr
	Name string
}

// IndexExpr is X[Index].
type IndexExpr struct {
	Node
	X, Index Expr
}

// RangeExpr is From..To or From..=To; either end may be nil.
type RangeExpr struct {
	Node
	From, To  Expr
	Inclusive bool
}

// TupleExpr is a tuple, or ().
type TupleExpr struct {
	Node
	Elems []Expr
}

// ArrayExpr is [Elems].
type ArrayExpr struct {
	Node
	Elems []Expr
}

// RepeatExpr is [Elem; Len].
type RepeatExpr struct {
	Node
	Elem, Len Expr
}

// StructExpr is Path { Fields, ..Base }.
type StructExpr struct {
	Node
	Path   *Path
	Fields []FieldValue
	Base   Expr // or nil
}

// FieldValue is one field of a StructExpr. The short form has a *Path as Value.
type FieldValue struct {
	Pos   diag.Pos
	Name  string
	Value Expr
}

// Block is a block, be it plain, unsafe or const.
type Block struct {
	Node
	Label string  // with its apostrophe, or ""
	Items []*Item // declared in the block: see crate.Item.Enter
	Stmts []Stmt
	Tail  Expr // the block's value, or nil
}

// Stmt is let Pattern: Type = X else Else, or, if Pattern is nil, the
// expression X. All but Pos may be nil.
type Stmt struct {
	Pos     diag.Pos
	Pattern Pattern
	Type    Type
	X       Expr
	Else    *Block
}

// IfExpr is an if. Else is nil, a *Block or an *IfExpr.
type IfExpr struct {
	Node
	Cond Expr
	Then *Block
	Else Expr
}

// LetExpr is let Pattern = X in a condition.
type LetExpr struct {
	Node
	Pattern Pattern
	X       Expr
}

// MatchExpr is a match.
type MatchExpr struct {
	Node
	X    Expr
	Arms []Arm
}

// Arm is Pattern if Guard => Body.
type Arm struct {
	Pattern Pattern
	Guard   Expr // or nil
	Body    Expr
}

// LoopExpr is while Cond, or loop if Cond is nil.
type LoopExpr struct {
	Node
	Label string
	Cond  Expr
	Body  *Block
}

// JumpExpr is a break, continue or return.
type JumpExpr struct {
	Node
	Kind  Kind // KwBreak, KwContinue or KwReturn
	Label string
	X     Expr // or nil
}

// OtherExpr is an expression that no constant can evaluate.
type OtherExpr struct {
	Node
	What string // such as "a closure" or "a `for` loop"
}

// Pattern is *Path (of more than one name), *MacroCall or one of the types
// named ...Pattern.
type Pattern interface {
	Position() diag.Pos
	pattern()
}

// WildPattern is _.
type WildPattern struct{ Node }

// RestPattern is .. in a tuple or slice.
type RestPattern struct{ Node }

// NamePattern binds a name, unless that names a constant or a unit variant.
type NamePattern struct {
	Node
	Name     string
	Ref, Mut bool
	Sub      Pattern // after @, or nil
}

// ValuePattern is a literal, perhaps negated, or a const block.
type ValuePattern struct {
	Node
	X Expr
}

// RangePattern is From..To or From..=To; either end may be nil.
type RangePattern struct {
	Node
	From, To  Expr
	Inclusive bool
}

// RefPattern is &Elem or &mut Elem.
type RefPattern struct {
	Node
	Elem Pattern
}

// TuplePattern is (Elems) or Path(Elems).
type TuplePattern struct {
	Node
	Path  *Path // or nil
	Elems []Pattern
}

// SlicePattern is [Elems].
type SlicePattern struct {
	Node
	Elems []Pattern
}

// StructPattern is Path { Fields }.
type StructPattern struct {
	Node
	Path   *Path
	Fields []FieldPattern
}

// FieldPattern is one field of a StructPattern.
type FieldPattern struct {
	Name    string
	Pattern Pattern
}

// OrPattern is A | B.
type OrPattern struct {
	Node
	Cases []Pattern
}

func (*Path) expr()       {}
func (*MacroCall) expr()  {}
func (*Literal) expr()    {}
func (*UnaryExpr) expr()  {}
func (*BinaryExpr) expr() {}
func (*AssignExpr) expr() {}
func (*RefExpr) expr()    {}
func (*CastExpr) expr()   {}
func (*CallExpr) expr()   {}
func (*MethodExpr) expr() {}
func (*FieldExpr) expr()  {}
func (*IndexExpr) expr()  {}
func (*RangeExpr) expr()  {}
func (*TupleExpr) expr()  {}
func (*ArrayExpr) expr()  {}
func (*RepeatExpr) expr() {}
func (*StructExpr) expr() {}
func (*Block) expr()      {}
func (*IfExpr) expr()     {}
func (*LetExpr) expr()    {}
func (*MatchExpr) expr()  {}
func (*LoopExpr) expr()   {}
func (*JumpExpr) expr()   {}
func (*OtherExpr) expr()  {}

func (*Path) pattern()          {}
func (*MacroCall) pattern()     {}
func (*WildPattern) pattern()   {}
func (*RestPattern) pattern()   {}
func (*NamePattern) pattern()   {}
func (*ValuePattern) pattern()  {}
func (*RangePattern) pattern()  {}
func (*RefPattern) pattern()    {}
func (*TuplePattern) pattern()  {}
func (*SlicePattern) pattern()  {}
func (*StructPattern) pattern() {}
func (*OrPattern) pattern()     {}

package syntax

// Doc returns the documentation: lines joined by \n, without the comment marks
// and the indentation that they share.
func (as Attrs) Doc() string { panic("parser not linked") }

// List returns the entries of name(a, b(c), d = "e").
func (a *Attr) List() Attrs { panic("parser not linked") }

// Literal returns the literal in name = 1, name(1) or a bare list entry, or nil.
func (a *Attr) Literal() *Literal { panic("parser not linked") }

// Text returns the string in name = "text".
func (a *Attr) Text() (string, bool) { panic("parser not linked") }

// String returns the path as Rust source.
func (p *Path) String() string { panic("parser not linked") }

// TypeString returns the type as Rust source.
func TypeString(t Type) string { panic("parser not linked") }

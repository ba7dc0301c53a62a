package model

import "slices"

// ShimCrate is the Rust side of a Safe.
type ShimCrate struct {
	Path string // the user's crate as an identifier
}

// ShimClass is the Rust side of a SafeClass.
type ShimClass struct {
	Rust      string   // the type, with '_ for each lifetime
	Static    string   // the same with 'static
	Path      string   // the same without lifetimes, as patterns have it
	Members   []string // the fields of a plain value, or the variants of an enum
	Items     string   // for an iterator that Rust does not name, the type of its items
	InMemory  bool     // of an enum: it has a repr, so a plain value may hold it
	Reentrant bool     // it may keep callbacks, so every call takes its lock
}

// ShimCall is the Rust side of a SafeFunction.
type ShimCall struct {
	// Expression is what the thunk evaluates, with $0$, $1$... for the arguments.
	Expression string
	Params     []*Conversion
	Result     *Conversion // or nil
	Error      *Conversion // nil unless the error has a Value
	// Retains says that the result may borrow from the Lasting arguments.
	Retains bool
}

// ShimInterface is the Rust side of a SafeInterface.
type ShimInterface struct {
	Trait string // its path; "" for a closure
	Debug bool   // Debug is a supertrait
}

// ShimMethod is the Rust side of a SafeMethod.
type ShimMethod struct {
	Ident      string
	Receiver   string // &self or &mut self
	ParamTypes []string
	ResultType string // with its Result, if it has one
	// Lends is the &str that a trait's method returns, if it does: the reply is
	// then a String, which the shim stores.
	Lends  string
	Params []*Conversion
	Result *Conversion // or nil
	Error  *Conversion // or nil
}

// Conversion says how a Rust value is made from a wire value, or the reverse.
type Conversion struct {
	Step  Step
	Type  *SafeType
	Parts []*Conversion

	// Template is the expression of an Adapt, with $ for its operand.
	Template string
	// Length is how many elements a list must have on the way in, or -1.
	Length int64
	// Lasting says that a borrow must last as long as the result.
	Lasting bool
	// Copied says that a string or slice that goes in cannot be read in place.
	Copied bool
	// Tied marks an object that may borrow from others, because its type has a
	// lifetime: what keeps those alive must follow it.
	Tied bool
	// ByReference says that the operand on the way out is a reference.
	ByReference bool
}

// Step is one kind of conversion.
type Step uint8

// The steps.
const (
	// StepValue copies a scalar, an enum or a plain value.
	StepValue Step = iota
	// StepText is a &str.
	StepText
	// StepSlice is a &[T] or &mut [T] of what is its own wire form.
	StepSlice
	// StepPlace is a &mut of a plain value.
	StepPlace
	// StepList is a Vec on the way in, and anything iterable on the way out.
	StepList
	// StepOption converts its one part, if it is there.
	StepOption
	// StepTuple converts each part.
	StepTuple
	// StepMove moves an object out of a handle or into one.
	StepMove
	// StepClone clones an object out of a handle or into one.
	StepClone
	// StepBorrow is a reference to the object in a handle, or a view.
	StepBorrow
	// StepIterator boxes an iterator into a handle.
	StepIterator
	// StepCallback makes a closure or a trait's implementation.
	StepCallback
	// StepHold stores its one part for the call, and gives a &mut to it.
	StepHold
	// StepAdapt applies Template after its one part on the way in, and before it on
	// the way out.
	StepAdapt
)

// Any reports whether c or any of its parts, at any depth, matches.
func (c *Conversion) Any(matches func(*Conversion) bool) bool {
	if c == nil {
		return false
	}
	if matches(c) {
		return true
	}
	for _, part := range c.Parts {
		if part.Any(matches) {
			return true
		}
	}
	return false
}

// Has reports whether c has one of steps, at any depth.
func (c *Conversion) Has(steps ...Step) bool {
	return c.Any(func(part *Conversion) bool {
		for _, step := range steps {
			if part.Step == step {
				return true
			}
		}
		return false
	})
}

// Functions returns everything of the class that has a thunk.
func (c *SafeClass) Functions() []*SafeFunction {
	all := append([]*SafeFunction{c.New}, c.Methods...)
	for _, field := range c.Fields {
		all = append(all, field.Get, field.Set)
	}
	all = append(all, c.Tag)
	for _, variant := range c.Variants {
		all = append(all, variant.New)
		for _, field := range variant.Fields {
			all = append(all, field.Get)
		}
	}
	return slices.DeleteFunc(append(all, c.Protocols()...), func(f *SafeFunction) bool { return f == nil })
}

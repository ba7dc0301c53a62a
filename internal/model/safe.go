package model

// Safe is the ordinary Rust that --expose binds, and the protocol by which a
// wrapper calls it through the thunks of CRATE_shim.rs. It is nil without
// --expose.
//
// The thunks and their records are in API.Functions and API.Types like any
// others, so C needs nothing from here. A thunk takes only scalars and
// pointers. The protocol has five rules:
//
//  1. Each SafeType has one C form, its Wire, the same in both directions.
//  2. A call is `Failure *thunk(arguments..., Wire *out, Wire *error)`. It
//     returns NULL on success. See SafeFunction.
//  3. What a wrapper passes in stays the wrapper's, and need only last for the
//     call: the shim copies or retains what Rust keeps.
//  4. What comes out is the wrapper's. It copies strings and lists, adopts
//     every handle, however deep, and then calls the outermost type's Free.
//  5. The shim checks all that it can see: UTF-8, chars, enum values, lengths,
//     overlapping buffers, a handle's class, moves, borrows and threads. A
//     wrapper checks only what is lost on the way in (the range of an integer,
//     that an argument is of its class), and keeps each handle from being freed
//     while a call uses it.
type Safe struct {
	// Classes, Functions, Interfaces and Errors are in a fixed order and may
	// refer to each other in any way. The names of Classes, Functions and trait
	// Interfaces differ from each other and from the C layer's.
	Classes    []*SafeClass
	Functions  []*SafeFunction
	Interfaces []*SafeInterface
	Errors     []*SafeError
	// Types has each SafeType once, after its Elem or Elems, so that a wrapper
	// can write one pair of conversions for each.
	Types []*SafeType

	// Failure is the record {kind: FailureKind, message: the Wire of a string,
	// exception: void *}. A wrapper reads it and then calls FreeFailure.
	Failure     *Decl
	FailureKind *Decl     // an Enum of u32 with the values of the type FailureKind
	FreeFailure *Function // void (Failure *)

	// Close is `Failure *(void *handle)`, for Python's with and the like. It
	// drops the value and leaves the handle valid, so that later use fails with
	// FailureGone. It may be repeated, and called from any thread at any time: a
	// value that is in use or borrowed is dropped when that ends, and one that is
	// not Send is dropped by its own thread. It fails only if Drop panics.
	Close *Function

	// Throw is `void (void *call, void *exception, void (*release)(void *),
	// const char *message, size_t length)`. A callback calls it in place of Reply
	// when foreign code has thrown. The Rust call then ends in a FailureException
	// whose exception is this one. The shim calls release, unless it is NULL,
	// exactly once: in FreeFailure, or earlier if Rust discards the exception.
	Throw *Function

	// Generated has every declaration and function that the shim adds to the API.
	// The value is true for plumbing and false for an enum that users see.
	Generated map[*Item]bool

	// Shim is what only the shim's renderer needs.
	Shim ShimCrate
}

// Hides reports whether item is plumbing, which every language but C keeps out
// of the user's way. Its Name starts with the crate's name. s may be nil.
func (s *Safe) Hides(item *Item) bool { return s != nil && s.Generated[item] }

// Adds reports whether item belongs to the shim and not to the user's crate. The
// shim asserts the layouts of those itself. s may be nil.
func (s *Safe) Adds(item *Item) bool {
	if s == nil {
		return false
	}
	_, added := s.Generated[item]
	return added
}

// FailureKind says why a call failed. The message is always fit to show.
type FailureKind uint32

// The kinds of failure.
const (
	// FailureError is an Err: the message is its Display text, and the thunk has
	// written its error parameter if it has one.
	FailureError FailureKind = iota + 1
	// FailurePanic is a panic, with its text.
	FailurePanic
	// FailureException is what a callback gave to Throw: throw it again.
	FailureException
	// FailureArgument is a value that the Rust type does not have.
	FailureArgument
	// FailureGone is a handle that is NULL, closed or moved from.
	FailureGone
	// FailureBorrowed is a clash of &mut with another use, on any thread.
	FailureBorrowed
	// FailureThread is a value that is not Send or Sync, met on another thread.
	FailureThread
	// FailureVariant is a field of a variant that the value does not hold.
	FailureVariant
)

// SafeClass is an exposed struct or enum.
type SafeClass struct {
	// Item's Name is the user's name for the class. For a SafePlain or SafeEnum
	// the C layer declares the type itself, as Type.Decl: use that one's Name.
	Item
	// Type is the class by value: a SafeObject, SafePlain or SafeEnum. The last
	// two have only Methods and protocols; where a language cannot add those to
	// the type, they become free functions.
	Type *SafeType
	// Error is set if the class is the E of some Result.
	Error *SafeError

	// Free is `void (Handle *)`, for a destructor or finalizer: Close, and then
	// the handle is released. Call it exactly once for each handle, moved from or
	// not, on any thread. It accepts NULL.
	Free *Function

	// New is the constructor, or nil: `new` if that returns Self or a Result of it,
	// else one that takes every field if all are public. Only an object has it.
	New *SafeFunction
	// Methods has the methods, associated functions and, as functions without
	// parameters, associated constants that the C layer cannot hold. The names of
	// Methods, Fields and Variants all differ.
	Methods []*SafeFunction
	Fields  []*SafeField

	// An enum with fields is an object with Variants. Tag is (&self) -> u32, an
	// index into them. A &mut method may change the variant.
	Variants []*SafeVariant
	Tag      *SafeFunction

	// The protocols: each is nil unless the type has the trait.
	Clone   *SafeFunction // (&self) -> Self; objects only
	Default *SafeFunction // () -> Self
	Equal   *SafeFunction // (&self, other: &Self) -> bool
	Compare *SafeFunction // (&self, other: &Self) -> i32: -1, 0, 1, or 2 for unordered
	Hash    *SafeFunction // (&self) -> u64
	Display *SafeFunction // (&self) -> String
	Debug   *SafeFunction // (&self) -> String
	FromStr *SafeFunction // (text: &str) -> Self, with an Error
	Next    *SafeFunction // (&mut self) -> Option<Item>, perhaps with an Error; objects only
	Iterate *SafeFunction // (&self) -> an object with Next; objects only

	Shim ShimClass
}

// Protocols returns those of the class's protocols that are set.
func (c *SafeClass) Protocols() []*SafeFunction {
	var set []*SafeFunction
	for _, f := range [...]*SafeFunction{
		c.Clone, c.Default, c.Equal, c.Compare, c.Hash, c.Display, c.Debug, c.FromStr, c.Next, c.Iterate,
	} {
		if f != nil {
			set = append(set, f)
		}
	}
	return set
}

// SafeField is a public field of an object or of one of its variants.
type SafeField struct {
	Name string // _0, _1 in a tuple
	Notes
	Get *SafeFunction // (&self) -> a copy, or a view of an object that is not Clone
	Set *SafeFunction // (&mut self, value), or nil; always nil in a variant
}

// SafeVariant is a variant of an enum with fields.
type SafeVariant struct {
	Name string
	Notes
	New    *SafeFunction // (fields...) -> Self; nil if it cannot be built from outside
	Fields []*SafeField  // Get fails with FailureVariant on another variant
}

// SafeError is an E of Result<T, E>: one exception class.
type SafeError struct {
	// Name is unique among Errors. It is the class's own if E is a class, and
	// otherwise free among all names: IoError, StringError, ParseIntError.
	Name string
	// Value is E if that is a class, by value. If it is nil, the message is all.
	Value *SafeType
}

// SafeFunction is a function, method, accessor or protocol.
//
// Its thunk's parameters are those of each of Params, in order (see
// SafeType.Passing); then `Wire *out` if there is a Result; then `Wire *error`
// if there is an Error with a Value. out is written only on success, and error
// only on FailureError; neither needs Free otherwise.
type SafeFunction struct {
	Item
	// Params starts with the receiver, named "self", if HasSelf. Every name is
	// set, and they differ.
	Params  []SafeParam
	HasSelf bool
	Result  *SafeType  // T of a Result<T, E>; nil for ()
	Error   *SafeError // or nil
	// Chains marks a builder's fn(&mut self) -> &mut Self. It has no Result, and
	// the wrapper returns the receiver.
	Chains bool

	Thunk *Function
	// Fast, if set, has Thunk's signature and takes no lock, so it does not notice
	// two threads on one object. It is for C++, where that is the caller's fault.
	Fast *Function
	// FastBorrows says that Fast's Result, a string or a list of numbers, points
	// into an argument or static memory: it is a view, and is not given to Free.
	FastBorrows bool

	Shim ShimCall
}

// SafeParam is a parameter.
type SafeParam struct {
	Name string
	Type *SafeType
}

// SafeInterface is a trait that foreign code implements, or a closure's signature.
//
// Its Wire is the record {context: void *, retain: void *(*)(void *context),
// release: void (*)(void *context), then a function pointer for each of Methods}.
// The shim copies the record. If the SafeType is Kept, the shim calls retain
// during the call, uses the context that it returns from then on, and gives that
// to release once, on any thread. Otherwise it calls neither, and they may be NULL.
// The function pointers must stay valid for as long as a context does.
type SafeInterface struct {
	Item         // a closure's Name is made from its signature: Fn_i32_to_bool
	Closure bool // then there is one method, "call"
	Methods []*SafeMethod
	Wire    *Decl

	Shim ShimInterface
}

// SafeMethod is a function that Rust calls, perhaps on a thread of its own.
//
// The callback is `void (void *context, void *call, arguments...)`, with Params
// passed as they are to a thunk. It copies strings and lists and does not Free
// them, writes changes back to a Mutable list or plain value, and adopts every
// handle; the handle of a borrowed object is closed when the callback returns.
// It catches every exception, and ends by calling Reply, ReplyError or Safe.Throw.
// If a reply fails, the wrapper raises that failure as usual and Throws it.
type SafeMethod struct {
	Name string
	Notes
	Params []SafeParam // without self
	Result *SafeType   // or nil
	Error  *SafeError  // or nil
	// Provided says that Rust has a default, which runs if the function pointer is
	// NULL or the callback returns without any reply.
	Provided bool

	Field *Field // the function pointer in the interface's Wire
	// Reply is `Failure *(void *call, result)`, with Result, if there is one,
	// passed as a parameter.
	Reply *Function
	// ReplyError, set if Error is, makes Rust see an Err. It takes call and then
	// Error.Value or, if that is nil, the message as a string.
	ReplyError *Function

	Shim ShimMethod
}

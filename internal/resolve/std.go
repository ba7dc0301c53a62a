package resolve

import (
	"strings"

	"rules_rust_ffi/internal/model"
)

// role is what the documentation of an External type promises about its layout.
type role uint8

const (
	unknownRole role = iota // nothing
	voidRole                // c_void
	markerRole              // no size and no alignment
	neverRole               // Infallible
	unsizedRole
	integerRole // the Type's Scalar
	nonZeroRole // the Type's Scalar, or its argument, and never 0
	atomicRole  // the Type's Scalar, aligned to its size
	systemRole  // a type of the C library

	// The roles from here on have a type argument.
	atomicPointerRole
	boxRole
	nonNullRole
	optionRole
	wrapperRole // its argument, niche and all
	uninitRole  // its argument, with no invalid values
	cellRole    // its argument, with no niche, and mutable
	holderRole  // no layout, but it ends in its argument
	resultRole
)

func (ro role) arity() int {
	return choose(ro == resultRole, 2, choose(ro >= atomicPointerRole, 1, 0))
}

func (ro role) wraps() bool { return ro == wrapperRole || ro == uninitRole || ro == cellRole }

// libraryType returns a type of std or libc that is known by its path, or nil.
// Its generic arguments are the caller's to add.
func (r *Resolver) libraryType(path []string) *Type {
	switch {
	case len(path) == 2 && (path[0] == "libc" || path[0] == "cty"):
		return r.libcType(path[1])
	case len(path) < 3 || path[0] != "std":
		return nil
	}
	module, name := path[len(path)-2], path[len(path)-1]
	if module == "raw" || module == "ffi" || module == "primitive" {
		if t := r.ffiType(name); t != nil && strings.HasPrefix(name, "c_") == (module != "primitive") {
			return t
		}
	}
	if path[1] == "os" {
		switch name {
		case "RawFd":
			return r.scalar(model.CInt)
		case "RawHandle":
			return &Type{Kind: Pointer, Mut: true, Elem: r.ffiType("c_void")}
		case "RawSocket":
			return r.scalar(choose(r.target.PointerSize() == 8, model.U64, model.U32))
		}
		module = "os"
	}
	ro, scalar := stdRole(module, name)
	if ro == unknownRole {
		return nil
	}
	return &Type{Kind: External, Path: strings.Join(path, "::"), role: ro, Scalar: scalar}
}

func (r *Resolver) ffiType(name string) *Type {
	switch name {
	case "c_void":
		return r.void
	case "c_float":
		return r.scalar(model.F32)
	case "c_double":
		return r.scalar(model.F64)
	case "c_size_t":
		return r.scalar(model.CSize)
	case "c_ssize_t", "c_ptrdiff_t":
		return r.scalar(model.CSSize)
	case "str":
		return &Type{Kind: Str}
	}
	if s, ok := scalarNamed(name); ok {
		return r.scalar(s)
	}
	return nil
}

func stdRole(module, name string) (role, model.Scalar) {
	switch module + "::" + name {
	case "marker::PhantomData", "marker::PhantomPinned":
		return markerRole, 0
	case "convert::Infallible":
		return neverRole, 0
	case "ffi::CStr", "c_str::CStr", "ffi::OsStr", "os_str::OsStr", "path::Path", "bstr::ByteStr",
		// Before 2021 a trait is a type even without dyn.
		"any::Any", "error::Error", "fmt::Debug", "fmt::Display", "fmt::Write", "io::Read", "io::Write",
		"io::BufRead", "io::Seek", "iter::Iterator", "future::Future", "marker::Send", "marker::Sync", "string::ToString":
		return unsizedRole, 0
	case "cmp::Ordering":
		return integerRole, model.I8
	case "os::OwnedFd", "os::BorrowedFd":
		return integerRole, model.CInt
	case "num::NonZero":
		return nonZeroRole, 0
	case "atomic::AtomicPtr":
		return atomicPointerRole, 0
	case "boxed::Box":
		return boxRole, 0
	case "ptr::NonNull":
		return nonNullRole, 0
	case "option::Option":
		return optionRole, 0
	case "result::Result":
		return resultRole, 0
	case "mem::ManuallyDrop", "pin::Pin", "num::Wrapping", "num::Saturating", "cmp::Reverse":
		return wrapperRole, 0
	case "mem::MaybeUninit":
		return uninitRole, 0
	case "cell::Cell", "cell::UnsafeCell", "cell::SyncUnsafeCell":
		return cellRole, 0
	case "cell::RefCell", "sync::Mutex", "sync::RwLock", "io::BufReader", "io::BufWriter", "io::LineWriter":
		return holderRole, 0
	}
	if s, ok := scalarAfter("NonZero", name); ok && module == "num" {
		return nonZeroRole, s
	}
	if s, ok := scalarAfter("Atomic", name); ok && module == "atomic" {
		return atomicRole, s
	}
	return unknownRole, 0
}

// scalarAfter returns the scalar in a name such as NonZeroU8.
func scalarAfter(prefix, name string) (model.Scalar, bool) {
	rest, found := strings.CutPrefix(name, prefix)
	if !found {
		return 0, false
	}
	return scalarNamed(strings.ToLower(rest))
}

// integerOf returns the integer inside a NonZero, an atomic or their like.
func (r *Resolver) integerOf(t *Type) *Type {
	if len(t.Args) > 0 {
		return t.Args[0]
	}
	return r.scalar(t.Scalar)
}

// isStd reports whether an External type is the standard library's.
func (t *Type) isStd() bool { return strings.HasPrefix(t.Path, "std::") }

package csharp

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"rules_rust_ffi/internal/emit"
)

// pascal returns name in PascalCase. An underscore stays only before a digit
// that would otherwise come first or run into another digit.
func pascal(name string) string {
	if name != "" && isUpper(name[0]) && emit.IsPlain(name) && !strings.Contains(name, "_") && strings.ContainsFunc(name, unicode.IsLower) {
		return name
	}
	var text strings.Builder
	text.Grow(len(name))
	last := '0'
	for word := range strings.SplitSeq(name, "_") {
		shouts := !strings.ContainsFunc(word, unicode.IsLower)
		for i, r := range word {
			switch {
			case i == 0 && unicode.IsDigit(r) && unicode.IsDigit(last):
				text.WriteByte('_')
			case i == 0:
				r = unicode.ToUpper(r)
			case shouts:
				r = unicode.ToLower(r)
			}
			writeIdentifierRune(&text, r)
			last = r
		}
	}
	if text.Len() == 0 {
		return "_"
	}
	return text.String()
}

// typeName is pascal, but leaves the capitals of a name of one word, such as RGB.
func typeName(name string) string {
	for i := range len(name) {
		if c := name[i]; !isUpper(c) && (i == 0 || c < '0' || c > '9') {
			return pascal(name)
		}
	}
	return name
}

// writeIdentifierRune spells out what Rust allows in a name and C# does not.
func writeIdentifierRune(text *strings.Builder, r rune) {
	switch {
	case r <= 0xFFFF && (unicode.IsLetter(r) || unicode.IsDigit(r)):
		text.WriteRune(r)
	case r <= 0xFFFF && text.Len() > 0 && unicode.In(r, unicode.Mn, unicode.Mc):
		text.WriteRune(r)
	default:
		text.WriteString("U" + hex(uint64(r), 4))
	}
}

// camel returns name in camelCase, with @ before a keyword.
func camel(name string) string {
	if name != "" && !strings.ContainsFunc(name, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return verbatim(name)
	}
	name = pascal(name)
	first, size := utf8.DecodeRuneInString(name)
	return verbatim(string(unicode.ToLower(first)) + name[size:])
}

func isUpper(c byte) bool { return 'A' <= c && c <= 'Z' }

func verbatim(name string) string {
	if isKeyword(name) {
		return "@" + name
	}
	return name
}

func isKeyword(name string) bool {
	switch name {
	case "abstract", "as", "await", "base", "bool", "break", "byte", "case", "catch", "char", "checked", "class",
		"const", "continue", "decimal", "default", "delegate", "do", "double", "else", "enum", "event", "explicit",
		"extern", "false", "finally", "fixed", "float", "for", "foreach", "goto", "if", "implicit", "in", "int",
		"interface", "internal", "is", "lock", "long", "namespace", "new", "null", "object", "operator", "out",
		"override", "params", "private", "protected", "public", "readonly", "ref", "return", "sbyte", "sealed",
		"short", "sizeof", "stackalloc", "static", "string", "struct", "switch", "this", "throw", "true", "try",
		"typeof", "uint", "ulong", "unchecked", "unsafe", "ushort", "using", "virtual", "void", "volatile", "while":
		return true
	}
	return false
}

// isInherited reports whether every class and struct has a member of this name.
func isInherited(name string) bool {
	switch name {
	case "Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString":
		return true
	}
	return false
}

// isSafeLayerMember reports whether the safe layer may add a member called name
// where that is the name of the class, or hides it.
func isSafeLayerMember(name string) bool {
	switch name {
	case "CompareTo", "Dispose", "Equals", "GetEnumerator", "GetHashCode", "MonoPInvokeCallbackAttribute", "ToString":
		return true
	}
	return false
}

// systemNamespace returns the namespace of a type that the output uses through
// its using directives, or "".
func systemNamespace(name string) string {
	switch name {
	case "Action", "ArgumentException", "ArgumentNullException", "BitConverter",
		"Console", "Delegate", "EntryPointNotFoundException", "Exception", "Flags", "Func", "GC",
		"ICloneable", "IComparable", "IDisposable", "IEquatable", "IndexOutOfRangeException", "IntPtr", "InvalidOperationException",
		"ObjectDisposedException", "Obsolete", "PlatformNotSupportedException", "Type", "UIntPtr", "ValueTuple":
		return "System"
	case "CallingConvention", "CharSet", "DllImport", "DllImportSearchPath", "FieldOffset", "GCHandle", "GCHandleType", "LayoutKind", "Marshal",
		"MarshalAs", "OSPlatform", "RuntimeInformation", "SafeHandle", "StructLayout", "UnmanagedFunctionPointer",
		"UnmanagedType":
		return "System.Runtime.InteropServices"
	}
	return ""
}

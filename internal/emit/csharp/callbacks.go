package csharp

import (
	"strings"

	"rules_rust_ffi/internal/diag"
	"rules_rust_ffi/internal/model"
)

// callback is a function pointer type. In a signature it is a delegate. In memory
// it is a struct around the address, because a delegate is not blittable.
type callback struct {
	name      string
	signature *model.Signature
	alias     *model.Decl // that names it, or nil

	planned bool
	bridge  *bridge // nil if no delegate can stand for it
	refusal string  // why not
	direct  bool    // the runtime can marshal the delegate as it is
	pointer string
}

// callback returns the callback of signature, which is declared on first use.
func (g *generator) callback(signature *model.Signature, at site) *callback {
	c := g.callbacks[signature]
	if c == nil {
		name := strings.TrimRight(at.owner, "_") + strings.Trim(pascal(strings.TrimPrefix(at.member, "@")), "_")
		if !strings.HasSuffix(name, "Callback") {
			name += "Callback"
		}
		c = &callback{name: g.types.Claim(name), signature: signature}
		g.callbacks[signature] = c
	}
	if c.planned {
		return c
	}
	c.planned = true
	p, refusal := g.planCallback(signature)
	g.pending = append(g.pending, func() { g.delegate(c) })
	if c.refusal = refusal; p != nil {
		c.bridge = g.newBridge(signature, p, c.name, false)
		c.direct = p.isDirect()
	}
	return c
}

// callbackOf returns the callback if t is a function pointer that has a delegate.
func (g *generator) callbackOf(t *model.Type, at site) *callback {
	if t = g.resolve(t); t.Kind == model.FunctionPointer && !g.plumbing {
		if c := g.callback(t.Signature, at); c.refusal == "" {
			return c
		}
	}
	return nil
}

func (g *generator) delegate(c *callback) {
	g.item(helperKey + c.name)
	if c.refusal != "" {
		g.comment(c.name + " is a bare address and no delegate: " + strings.ReplaceAll(c.refusal, "`", "") + ".")
		warning := diag.Warningf(diag.Pos{}, "the callback `%s` is only an address in C#: %s", c.name, c.refusal)
		if c.alias != nil {
			warning.Pos = c.alias.Pos
		}
		g.diags.Add(warning)
		return
	}
	if c.alias != nil {
		g.notes(&c.alias.Notes)
	}
	b := c.bridge
	modifiers := g.access + "delegate "
	if strings.Contains(b.result+b.parameters(), "*") {
		modifiers = g.access + "unsafe delegate "
	}
	if c.direct {
		g.unmanagedFunctionPointer(c)
		b.declareRaw(modifiers, c.name)
	} else {
		g.line(modifiers, b.result, " ", c.name, "(", b.parameters(), ");")
	}
}

func (g *generator) unmanagedFunctionPointer(c *callback) {
	g.line("[", g.system("UnmanagedFunctionPointer"), "(", g.callingConvention(c.signature.Convention), ")]")
}

// callbackPointer returns the type that holds the address of c.
func (g *generator) callbackPointer(c *callback) string {
	if c.refusal != "" {
		return g.system("IntPtr")
	}
	if c.pointer == "" {
		c.pointer = g.types.Claim(strings.TrimRight(c.name, "_") + "Pointer")
		g.pending = append(g.pending, func() { g.pointerStruct(c) })
	}
	return c.pointer
}

func (g *generator) pointerStruct(c *callback) {
	g.item(helperKey + c.pointer)
	wrap, unwrap := "callback", g.expand("%Marshal.GetDelegateForFunctionPointer<$1>(Address)", c.name)
	if !c.direct {
		wrap, unwrap = "_Adapter.Wrap(callback)", "_Adapter.Unwrap(Address)"
	}
	g.write(`
/// <summary>The address of a <c>$3</c>. It does not keep the delegate alive.</summary>
[%StructLayout(%LayoutKind.Sequential)]
$1struct $2`, g.access, c.pointer, c.name)
	g.open()
	g.write(`
public %IntPtr Address;

public $1($2 callback) =>
    Address = callback == null ? %IntPtr.Zero : %Marshal.GetFunctionPointerForDelegate($3);

/// <summary>Returns a delegate that calls the function, or null.</summary>
public $2 ToDelegate()
{
    $2 callback = null;
    lock (_delegates)
        if (Address != %IntPtr.Zero && !_delegates.TryGetValue(Address, out callback))
            _delegates[Address] = callback = $4;
    return callback;
}

public static implicit operator $1($2 callback) => new $1(callback);

public static implicit operator $2($1 pointer) => pointer.ToDelegate();

// Given such a delegate back, Mono hands Rust a thunk that dies with it. So none may die.
private static readonly $5<%IntPtr, $2> _delegates =
    new $5<%IntPtr, $2>();`, c.pointer, c.name, wrap, unwrap, "global::System.Collections.Generic.Dictionary")
	if !c.direct {
		g.line()
		g.adapter(c)
	}
	g.close()
}

// adapter writes a class that converts between the user's delegate and the raw
// one. A table ties the raw delegate's life to that of the user's.
func (g *generator) adapter(c *callback) {
	b := c.bridge
	g.line("private sealed unsafe class _Adapter")
	g.open()
	g.unmanagedFunctionPointer(c)
	b.declareRaw("internal delegate ", "_Raw")
	g.line()
	g.write(`
private static readonly $2<$1, _Raw> _raws = new $2<$1, _Raw>();
private $1 _managed;
private _Raw _native;

internal static _Raw Wrap($1 callback) => _raws.GetValue(callback, key => new _Adapter { _managed = key }.FromRust);

internal static $1 Unwrap(%IntPtr address)
{
    var raw = %Marshal.GetDelegateForFunctionPointer<_Raw>(address);
    $1 callback = new _Adapter { _native = raw }.ToRust;
    _raws.Add(callback, raw);
    return callback;
}`, c.name, "global::System.Runtime.CompilerServices.ConditionalWeakTable")
	g.line()
	g.line("private ", b.rawType(b.plan.result), " FromRust(", b.rawParameters(false), ")")
	g.open()
	b.callManaged("_managed")
	g.close()
	g.line()
	g.line("private ", b.result, " ToRust(", b.parameters(), ")")
	g.open()
	b.callRaw("_native")
	g.close()
	g.close()
}

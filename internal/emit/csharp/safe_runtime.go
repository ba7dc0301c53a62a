package csharp

import "rules_rust_ffi/internal/model"

// shimRuntimeMembers are the members that every shim class has.
var shimRuntimeMembers = []string{
	"Library", "Utf8", "Check", "IsError", "TakeMessage", "Close", "Throw", "Retain", "Release",
	"RetainPointer", "ReleasePointer", "MonoPInvokeCallbackAttribute",
}

// shimRuntime writes how failures become exceptions, and the other way round.
func (s *safeLayer) shimRuntime() {
	failure := s.decls[s.model.Failure]
	message := s.decls[s.model.Failure.Fields[1].Type.Decl]
	kind := func(k model.FailureKind) string { return decimal(int(k)) }
	s.line()
	s.write(`
// It refuses half of a surrogate pair, which UTF-8 cannot hold.
internal static readonly global::System.Text.Encoding Utf8 = new global::System.Text.UTF8Encoding(false, true);

internal static bool IsError($1* failure) => failure != null && (uint)failure->$2 == $3;

internal static string TakeMessage($1* failure)
{
    try { return failure->$4.$6 == %UIntPtr.Zero ? "" : Utf8.GetString(failure->$4.$5, checked((int)failure->$4.$6)); }
    finally { $7(failure); }
}`, failure.name, failure.members[0], kind(model.FailureError), failure.members[1], message.members[0], message.members[1], s.thunk(s.model.FreeFailure))
	s.line()
	s.line("internal static void Check(", failure.name, "* failure)")
	s.open()
	s.write(`
if (failure == null)
    return;
uint kind = (uint)failure->$1;
object thrown = kind == $2 ? %GCHandle.FromIntPtr((%IntPtr)failure->$3).Target : null;
string message = TakeMessage(failure);
(thrown as global::System.Runtime.ExceptionServices.ExceptionDispatchInfo)?.Throw();
switch (kind)
{
    case $4: throw new $5(message);
    case $6: throw new %ArgumentException(message);
    case $7: throw new %ObjectDisposedException(null, message);
    default: throw new %InvalidOperationException(message);
}`, failure.members[0], kind(model.FailureException), failure.members[2], kind(model.FailurePanic), s.panic,
		kind(model.FailureArgument), kind(model.FailureGone))
	s.close()
	s.line()
	s.write(`
internal static void Close($1 handle)
{
    bool held = false;
    try
    {
        try { handle.DangerousAddRef(ref held); }
        catch (%ObjectDisposedException) { return; }
        Check($2((void*)handle.DangerousGetHandle()));
    }
    finally
    {
        if (held)
            handle.DangerousRelease();
        handle.Dispose();
    }
}`, s.handle, s.thunk(s.model.Close))
	if len(s.model.Interfaces) > 0 {
		s.line()
		s.write(callbackRuntime, s.thunk(s.model.Throw))
	}
}

const callbackRuntime = `
// Unity and iOS compile a callback ahead of time if it has an attribute of this name.
private sealed class MonoPInvokeCallbackAttribute : global::System.Attribute
{
    public MonoPInvokeCallbackAttribute(%Type type) { }
}

[%UnmanagedFunctionPointer(%CallingConvention.Cdecl)]
private delegate %IntPtr _RetainCallback(%IntPtr context);

[%UnmanagedFunctionPointer(%CallingConvention.Cdecl)]
private delegate void _ReleaseCallback(%IntPtr context);

[MonoPInvokeCallback(typeof(_RetainCallback))]
private static %IntPtr Retain(%IntPtr context) => %GCHandle.ToIntPtr(%GCHandle.Alloc(%GCHandle.FromIntPtr(context).Target));

[MonoPInvokeCallback(typeof(_ReleaseCallback))]
private static void Release(%IntPtr context) => %GCHandle.FromIntPtr(context).Free();

private static readonly %IntPtr RetainPointer = pointerTo(new _RetainCallback(Retain));
private static readonly %IntPtr ReleasePointer = pointerTo(new _ReleaseCallback(Release));

private static %IntPtr pointerTo(%Delegate callback)
{
    %GCHandle.Alloc(callback); // Rust may call it at any time from now on
    return %Marshal.GetFunctionPointerForDelegate(callback);
}

// Hands Rust an exception to carry back to the caller. Nothing may escape from here.
private static void Throw(void* call, %Exception exception)
{
    byte[] message;
    try { message = global::System.Text.Encoding.UTF8.GetBytes(exception.Message); }
    catch (%Exception) { message = new byte[0]; }
    var token = %GCHandle.Alloc(global::System.Runtime.ExceptionServices.ExceptionDispatchInfo.Capture(exception));
    fixed (byte* text = message)
        $1(call, (void*)%GCHandle.ToIntPtr(token), ReleasePointer, text, (%UIntPtr)message.Length);
}`

func (s *safeLayer) runtimeTypes() {
	s.item("type " + s.owned)
	s.write(`
// An object that Rust has handed over. Constructors do not take a bare IntPtr,
// which a number in the caller's "new" would convert to from C# 11 on.
internal unsafe struct $1
{
    internal readonly %IntPtr Address;

    internal $1(void* address) => Address = (%IntPtr)address;
}`, s.owned)
	s.item("type " + s.handle)
	s.write(`
// Frees an object of Rust's once no call is using it. The shim drops a value
// that is not Send on its own thread, so the finalizer's thread may do this.
internal abstract class $1 : %SafeHandle
{
    protected $1($2 owned) : base(%IntPtr.Zero, true) => SetHandle(owned.Address);

    public override bool IsInvalid => handle == %IntPtr.Zero;
}`, s.handle, s.owned)
	s.item("type " + s.scope)
	s.write(`
// What the arguments of one call need until it returns.
internal unsafe struct $1
{
    private %SafeHandle _first;
    private global::System.Collections.Generic.List<%SafeHandle> _others;
    private global::System.Collections.Generic.List<%GCHandle> _roots;
    private void** _blocks; // each starts with the address of the one before it

    internal void* Hold(%SafeHandle handle)
    {
        bool held = false;
        handle.DangerousAddRef(ref held);
        if (_first == null)
            _first = handle;
        else
            (_others ?? (_others = new global::System.Collections.Generic.List<%SafeHandle>())).Add(handle);
        return (void*)handle.DangerousGetHandle();
    }

    internal void* Allocate(long size)
    {
        var block = (void**)%Marshal.AllocHGlobal(new %IntPtr(8 + size));
        *block = _blocks;
        _blocks = block;
        return (byte*)block + 8;
    }

    internal %GCHandle Root(object value, %GCHandleType type)
    {
        var root = %GCHandle.Alloc(value, type);
        (_roots ?? (_roots = new global::System.Collections.Generic.List<%GCHandle>())).Add(root);
        return root;
    }

    internal void End()
    {
        while (_blocks != null)
        {
            var block = _blocks;
            _blocks = (void**)*block;
            %Marshal.FreeHGlobal((%IntPtr)block);
        }
        _roots?.ForEach(root => root.Free());
        _others?.ForEach(handle => handle.DangerousRelease());
        _first?.DangerousRelease();
    }
}`, s.scope)
}

func (s *safeLayer) exceptions() {
	s.item("type " + s.exception)
	s.write(`
/// <summary>An error or a panic in Rust.</summary>
$1abstract class $2 : %Exception
{
    internal $2(string message) : base(message) { }
}

/// <summary>A panic in Rust, with its text as the message.</summary>
$1sealed class $3 : $2
{
    internal $3(string message) : base(message) { }
}`, s.access, s.exception, s.panic)
	for _, e := range s.model.Errors {
		name := s.errors[e]
		s.item("type " + name)
		s.doc([]string{"An `Err` that holds a `" + e.Name + "`, with its text as the message."})
		s.line(s.access, "sealed class ", name, " : ", s.exception)
		s.open()
		if e.Value == nil {
			s.line("public ", name, "(string message) : base(message) { }")
		} else {
			s.write(`
public $1($2 value, string message = null) : base(message) => Value = value;

/// <summary>The error itself.</summary>
public $2 Value { get; }`, name, s.managed(e.Value))
		}
		s.close()
	}
}

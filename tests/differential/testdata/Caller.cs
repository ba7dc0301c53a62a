// Makes the calls in plan.txt. It learns each type from the bindings, and moves
// values as bytes that Rust fills and checks.
using System;
using System.IO;
using System.Linq;
using System.Linq.Expressions;
using System.Reflection;
using System.Reflection.Emit;
using Sample.Interop;

public static unsafe class Caller
{
    const int LargestValue = 1 << 14;

    static class Memory<T>
    {
        public static readonly Func<IntPtr, T> Read = (Func<IntPtr, T>)Build(typeof(Func<IntPtr, T>), typeof(T), OpCodes.Ldobj, typeof(IntPtr));
        public static readonly Action<IntPtr, T> Write = (Action<IntPtr, T>)Build(typeof(Action<IntPtr, T>), null, OpCodes.Stobj, typeof(IntPtr), typeof(T));

        static Delegate Build(Type shape, Type result, OpCode access, params Type[] parameters)
        {
            var method = new DynamicMethod("access", result, parameters, typeof(Caller), true);
            var code = method.GetILGenerator();
            code.Emit(OpCodes.Ldarg_0);
            if (result == null)
                code.Emit(OpCodes.Ldarg_1);
            code.Emit(access, typeof(T));
            code.Emit(OpCodes.Ret);
            return method.CreateDelegate(shape);
        }
    }

    public static T Fill<T>(int id, int slot)
    {
        byte* bytes = stackalloc byte[LargestValue];
        Native.Fill(id, slot, bytes);
        return Memory<T>.Read((IntPtr)bytes);
    }

    public static void Check<T>(int id, int slot, T value)
    {
        byte* bytes = stackalloc byte[LargestValue];
        Memory<T>.Write((IntPtr)bytes, value);
        Native.Check(id, slot, bytes);
    }

    static Expression Use(string helper, Type type, int id, int slot, params Expression[] value) =>
        Expression.Call(typeof(Caller), helper, new[] { type }, new Expression[] { Expression.Constant(id), Expression.Constant(slot) }.Concat(value).ToArray());

    static Expression Call(int id, Expression instance, MethodInfo method)
    {
        var arguments = method.GetParameters().Select(p => Use("Fill", p.ParameterType, id, p.Position)).ToArray();
        return Use("Check", method.ReturnType, id, arguments.Length, Expression.Call(instance, method, arguments));
    }

    static Expression Hook(int id, Type type)
    {
        var shape = type.GetMethod("Invoke");
        var parameters = shape.GetParameters().Select(p => Expression.Parameter(p.ParameterType)).ToArray();
        var steps = parameters.Select((p, slot) => Use("Check", p.Type, id, slot, p)).Append(Use("Fill", shape.ReturnType, id, parameters.Length));
        return Expression.Constant(Expression.Lambda(type, Expression.Block(steps), parameters).Compile());
    }

    static void Try(string name, int values, Func<MethodInfo, Expression> use)
    {
        var method = typeof(Native).GetMethod(name);
        var call = method == null ? null : use(method);
        if (call != null)
            Expression.Lambda<Action>(call).Compile()();
        Console.WriteLine(call == null ? "withheld" : Native.TakeRight() == values ? "right" : name + " is wrong");
    }

    static void Main()
    {
        foreach (var line in File.ReadLines("plan.txt"))
        {
            int id = int.Parse(line.Split()[0]), values = int.Parse(line.Split()[1]) + 1;
            Try("Call" + id, values, m => Call(id, null, m));
            Try("Pointer" + id, values, m => m.ReturnType == typeof(IntPtr) ? null : Call(id, Expression.Call(m), m.ReturnType.GetMethod("Invoke")));
            Try("Back" + id, values, m => m.GetParameters()[0].ParameterType == typeof(IntPtr) ? null : Expression.Call(m, Hook(id, m.GetParameters()[0].ParameterType)));
        }
    }
}

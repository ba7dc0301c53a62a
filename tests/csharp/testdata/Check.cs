using System;
using System.Collections;
using System.Linq;
using System.Runtime.CompilerServices;

// The assertions of the test programs.
static class Check
{
    static int passed, failed;

    public static void True(bool holds, [CallerLineNumber] int line = 0) => Report(holds, "false", line);

    public static void Equal<T>(T actual, T expected, [CallerLineNumber] int line = 0) =>
        Report(Equals(actual, expected), $"got {actual}, want {expected}", line);

    // Compares a sequence with its items, joined by spaces.
    public static void Items(IEnumerable actual, string expected, [CallerLineNumber] int line = 0) =>
        Equal(string.Join(" ", actual.Cast<object>()), expected, line);

    public static T Throws<T>(Action action, string message = "", [CallerLineNumber] int line = 0) where T : Exception
    {
        try { action(); }
        catch (Exception thrown)
        {
            Report(thrown is T && thrown.Message.Contains(message), $"threw {thrown}", line);
            return thrown as T;
        }
        Report(false, "threw nothing", line);
        return null;
    }

    public static void Collect()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
    }

    public static int Finish()
    {
        Console.WriteLine($"{passed} passed, {failed} failed");
        return failed == 0 ? 0 : 1;
    }

    static void Report(bool holds, string problem, int line)
    {
        if (holds)
        {
            passed++;
            return;
        }
        failed++;
        Console.WriteLine($"line {line}: {problem}");
    }
}

using System;
using System.Threading;
using Showcase.Interop;
using static Check;

// Creates, fails and drops, and then asks Rust's counting allocator what is left.
static class Program
{
    static int Main()
    {
        Run(10);
        long before = Native.LiveAllocations();
        using (new Counter("a live object counts"))
            True(Native.LiveAllocations() > before);
        Run(100000);
        Equal(Native.LiveAllocations(), before);
        return Finish();
    }

    // The thread ends, so that no stale reference on its stack keeps an object alive.
    static void Run(int cycles)
    {
        int failures = 0;
        var thread = new Thread(() =>
        {
            for (int i = 0; i < cycles; i++)
                failures += Cycle(i);
        });
        thread.Start();
        thread.Join();
        Collect();
        Equal(failures, cycles);
    }

    // Half of the objects are disposed, and the finalizer gets the others.
    static int Cycle(int i)
    {
        var counter = new Counter("name").WithLimit(1);
        try
        {
            Native.MapWords(counter.Label(), word => word);
            if (i % 100 == 0)
                counter.Update(total => { throw new FormatException(); });
            counter.TryAdd(Native.ParseCounters("a=2")[0].Item2.Total());
            return 0;
        }
        catch (CounterErrorException) { return 1; }
        catch (FormatException) { return 1; }
        finally
        {
            if (i % 2 == 0)
                counter.Dispose();
        }
    }
}

using Counter.Interop;

static class CounterTest
{
    static int Main() => Native.CounterAdvance(new Counter.Interop.Counter { Step = 3, Total = 100 }, (System.UIntPtr)4).Total == 112 ? 0 : 1;
}

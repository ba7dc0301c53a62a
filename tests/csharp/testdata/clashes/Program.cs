using Clashes.Interop;
using static Check;

static class Program
{
    class Source : ISource
    {
        public bool Fails;
        public string ToString_() => "source";

        public Shim[] Read(ulong call, string context)
        {
            if (Fails)
                throw new StringErrorException("dry");
            return new[] { new Shim(), new Shim(1, context) };
        }
    }

    static int Main()
    {
        var point = new Point { X = 1, Length = 5 };
        point.Grow();
        Equal(point.Length_() + point.X, 4f);
        var odd = new Point { X = float.NaN };
        True(!(odd < point) && !(odd >= point) && odd != point);
        Throws<System.InvalidOperationException>(() => odd.CompareTo(point));

        var all = new Point[2];
        var one = new Point { X = 1 };
        Equal(Native.Widen(all, ref one, System.ValueTuple.Create((byte)2, new Point { X = 9 })).Value.X, 9f);
        Items(new[] { all[0].X, one.X }, "1 3");

        var shim = new Shim { Scope = "s" };
        Items(new object[] { shim.Dispose_(), shim.Shim__(), shim.GetType_(), shim.Scope, shim.IntPtr("a", "b", 1, "c", 2) }, "1 2 3 s ab1c2");
        Equal(new Value.Point(point).Point_(), point);
        True(Value.New() is Value.Type && new Value.String("s", 1).Tag_ == 1 && new Value.Value_(1).Each(n => (byte)(n + 1)) == 2);
        True(Mode.On.IsOn() && Native.Main_() == 4);

        var nine = default(System.ValueTuple<byte, byte, byte, byte, byte, byte, byte, System.ValueTuple<string, ulong>>);
        nine.Rest = System.ValueTuple.Create("eight", 9UL);
        Equal(Native.Nine(nine), nine);
        var sizes = new ulong[] { 1 };
        Items(Native.Sizes(sizes, -1), "-1 ");
        Items(sizes, "2");
        var rows = Native.Nested(new[] { null, new[] { System.ValueTuple.Create("a", new byte[] { 7 }) } });
        True(rows[0] == null && rows[1][0].Item2[0] == 7);
        Equal(Native.Nudge((ref Point p, bool flag, ulong[] list) => { p.X += 1; list[0] = 4; return flag; }), 6f);
        Equal(Native.Drain(new Source()) + Native.Drain(new Source { Fails = true }), "source 2dry");
        return Finish();
    }
}

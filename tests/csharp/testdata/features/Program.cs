using System;
using System.Linq;
using Features.Interop;
using static Check;

static unsafe class Program
{
    static int Main()
    {
        Scalars();
        InlineArrays();
        Alignment();
        Enums();
        Handles();
        Callbacks();
        Statics();
        Constants();
        return Finish();
    }

    static void Scalars()
    {
        var switches = new Switches { On = true, Level = 255, Few = new[] { false, true } };
        switches.Many[39] = true;
        Equal(Native.SwitchesCount(ref switches), 3u);
        True(switches.On && !switches.Off && Native.Negate(false) && !Native.Negate(true));
        Equal(Native.NextChar(0x1F980), 0x1F981u);
        Equal(Native.Widen(-1, -2, -3, (IntPtr)(-4)), -10L);
        Equal(Native.DoubleWide(new I128(-1, 1UL << 63)), new I128(-1, 0));
        fixed (byte* text = Native.CText)
            Equal((int)Native.TextLength(text), 3);
        Equal(Native.SystemAdd(1, 2), 3);
        Equal(Native.OddSymbol(), (byte)9);
    }

    static void InlineArrays()
    {
        var a = new Arrays { Last = 32 };
        int eight = 8;
        a.Grid[1][2] = 1;
        a.Points[74].Y = 2;
        a.Bytes[69999] = 4;
        a.Pointers[10] = &eight;
        a.Name = new byte[] { 0, 0, 0, 16 };
        a.Reals[999] = 0.5;
        Equal(Native.ArraysSum(&a), 63.5);
        Items(a.Grid[1].ToArray(), "0 0 1");
        Equal(a.Points.Length, 75);
        Throws<IndexOutOfRangeException>(() => new Arrays().Grid[2].ToArray());
        Throws<IndexOutOfRangeException>(() => Console.WriteLine(new Switches().Many[-1]));
        Throws<ArgumentException>(() => new Switches { Few = new bool[3] }.ToString(), "2 elements");
        True(Native.HugeIsNull(null));
        var page = new Page();
        page.Bytes[9991] = 3;
        Equal(Native.BookFrom(page).Bytes[65519], (byte)3);
    }

    static void Alignment()
    {
        byte* buffer = stackalloc byte[sizeof(Line) + Line.Alignment + 1];
        Equal((int)Native.LineMisalignment(Line.AlignedIn(buffer + 1)), 0);
        Equal(Native.LineMake(6).Value, 6u);
        True(typeof(Native).GetMethod("LineByValue") == null);
    }

    static void Enums()
    {
        Equal(Native.ExtremeValue(Extreme.Least), long.MinValue);
        byte* buffer = stackalloc byte[32];
        var vast = (Vast*)(((ulong)buffer + 15) & ~15UL);
        *vast = Vast.Big;
        True(Native.VastIsBig(vast));

        var reply = Native.EventReply(Event.NewKey(5, true));
        Equal(reply.Tag, EventTag.Move);
        True(reply.TryGetMove(out var move) && move.To.X == 5 && move.Speed == 2.5 && !reply.TryGetKey(out _));
        Equal(Native.EventReply(Event.NewNothing()).Tag, EventTag.Idle);
        Equal(Native.TightSum(Tight.NewOn(1, 70000)), 70001u);
        Equal((int)Tight.NewOff().Tag, 7);
    }

    static void Handles()
    {
        Secret* secret = Native.SecretNew(4);
        Equal(Native.SecretTake(secret), 4u);
        Token* token = Native.TokenNone();
        True(token == null);
    }

    static void Callbacks()
    {
        Equal(Native.Apply(x => x + 1, 1), 2);
        Equal(Native.Apply(null, 1), 1);
        var hooks = Native.HooksDefault();
        Equal(Native.Apply(hooks.Curve, 4), 8);
        Equal(hooks.Tweak.ToDelegate()(new Number { Real = 5 }).Real, 2.5);
        True(hooks.Others[0].ToDelegate() == null && hooks.Others[1].ToDelegate()(3) == 6);
        True(hooks.Test.ToDelegate()(false) && hooks.Log == IntPtr.Zero);
        Equal(Native.Lend((curve, tweak) => curve(1) + tweak(new Number { Real = 1 }).Real), 2.5);

        var state = Native.StateFirst();
        True(state.Next.ToDelegate()(state, null).Next.ToDelegate() == null);

        // The adapter lives as long as the delegate does.
        int step = 10;
        Curve add = x => x + step;
        Tweak scale = n => new Number { Real = n.Real * step };
        hooks = new Hooks { Curve = add, Tweak = scale };
        Collect();
        Equal(Native.HooksRun(ref hooks), 21.0);
        GC.KeepAlive(add);
        GC.KeepAlive(scale);
    }

    static void Statics()
    {
        Equal(Native.Origin.Y, 4);
        Equal(Native.OriginAddress->X, 3);
        Equal(Native.Squares[99], 9801u);
        Equal(Native.Table[1][0], (ushort)3);
        Equal(Native.SecretPeek(Native.Secret), 77u);
        Curve negate = x => -x;
        Native.FeaturesCount += 2;
        Native.Ready = true;
        Native.Hook = negate;
        Equal(Native.HookCount(), -7);
        GC.KeepAlive(negate);

        // Rust may keep one of its own functions that has been through C#.
        Native.HookSet(Native.CurveTwice());
        Collect();
        Equal(Native.HookCount(), 14);
    }

    static void Constants()
    {
        Items(new object[] { Native.Floor, Native.Ceiling, Native.Length, Native.Yes }, "-9223372036854775808 18446744073709551615 12 True");
        Equal(Native.NegativeWide, new I128(-1, ulong.MaxValue - 1));
        Equal(Native.Crab, 0x1F980u);
        Equal(Native.Tenth, 0.1f);
        Equal(Native.Large, 1e300);
        Equal(BitConverter.DoubleToInt64Bits(Native.NegativeZero), long.MinValue);
        True(float.IsNaN(Native.NotANumber) && double.IsNegativeInfinity(Native.Bottom));
        Equal(Native.Text, "\"a\\\n\0\u2028\u00e9\U0001F980");
        Items(Native.CText, "104 105 255 0");
        Items(Native.Magic, "0 97 98");
        Equal(Native.Most, Extreme.Most);
        Items(Native.Corners.Select(corner => corner.X), "1 -3");
        Equal(Native.Matrix[1][0], 0.5f);
        True(Native.Nowhere == null);
        var settings = Native.SettingsDefault;
        Items(new object[] { settings.On, settings.Size, settings.Signs[0], settings.At.Y, settings.Edge }, "True 8 -1 6 Least");
    }
}

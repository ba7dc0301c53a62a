using Names.Interop;
using static Check;

static unsafe class Program
{
    static int Main()
    {
        Items(new[] { sizeof(FooBar), sizeof(FooBar_), sizeof(Native_) }, "2 1 1");
        Items(new[] { (int)Case.Red, (int)Case.Red_, (int)Case.Red__ }, "1 0 2");
        Equal(Native.First, Case.Red);
        var rgb = new RGB { X1 = 1, X1_ = 2, X1_2 = 3, X12 = 4, X1__ = 5, _ = 6 };
        Items(new[] { ((byte*)&rgb)[0], ((byte*)&rgb)[1], ((byte*)&rgb)[5] }, "1 2 6");
        var value = new Value { Value_ = true, ToString_ = 3, Größe = 5, 値 = true };
        Items(new[] { ((byte*)&value)[0], ((byte*)&value)[1], ((byte*)&value)[2], ((byte*)&value)[4], ((byte*)&value)[6] }, "0 1 3 5 1");
        True(new Pair { _0 = true, _1 = 2 }._0);
        True(Op.NewOpTag(4).TryGetOpTag(out var fields) && fields._0 == 4);
        Items(new[] { Native.Max_, Native.Library, Native.FindSymbol, Native.Max(), Native.Native_() }, "1 2 3 4 5");
        Items(new[] { Native.Main_(), Native.GetType_(), Native.CallingConvention(), Native.Case(), Native.BitsRaw() }, "6 7 8 9 10");
        Equal(Native.Bits(new Bits { B = 1 }, @ref: new Bits { B = 2 }, refBytes: 4, arg3: null).B, 7u);
        byte two = 2;
        Equal(Native.Keywords(@params: 1, @object: ref two, objectPointer: 4, aB: 8, aB_: 16), (byte)31);
        return Finish();
    }
}

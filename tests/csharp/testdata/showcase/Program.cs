using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Threading;
using Showcase.Interop;
using static Check;

// Every row of the table, and every safety rule, without unsafe code.
static class Program
{
    static int Main()
    {
        Values();
        Collections();
        Errors();
        Objects();
        Protocols();
        Variants();
        Closures();
        Traits();
        Borrows();
        Threads();
        return Finish();
    }

    static void Values()
    {
        Equal(Native.Add(2, 3), 5);
        Equal(Native.ShowcaseRawAdd(2, 3), 5);
        Equal(Native.Describe(true, 'é', 255, ulong.MaxValue, 0.5f, 7), "true é 255 18446744073709551615 0.5 7");
        Equal(Native.NextChar(0x1F980), 0x1F981u);
        Equal(Native.NextChar(0xD7FF), null);
        Equal(Native.Greet("🦀\0"), "Hello, 🦀\0!");
        Equal(Native.FirstWord(""), "");
        Equal(Native.Swap(ValueTuple.Create(1, "a")), ValueTuple.Create("a", 1));

        var point = new Point(3, 4);
        Equal(point.Length(), 5.0);
        point.Scale(2);
        True(point == new Point(6, 8) && Native.Midpoint(point, Point.Default()) == new Point(3, 4));
        Equal(Native.ReadingLevel(new Reading { Valid = true, Level = Level.High, Unit = 'm' }), Level.High);
        Equal(Color.Red.Next(), Color.Green);
        Equal(Color.Blue.ToDisplayString(), "blue");
        Equal(new AudioSettings { Volume = 3 }.Volume + new VideoSettings().Width, 3u);

        Throws<ArgumentException>(() => Native.Greet("\uD800"));
        Throws<ArgumentException>(() => Native.NextChar(0xD800));
        Throws<ArgumentException>(() => ((Color)1).Next());
        Throws<ArgumentException>(() => Native.ReadingLevel(new Reading { Level = (Level)7 }));
        Equal(Throws<ArgumentNullException>(() => Native.Greet(null)).ParamName, "name");
    }

    static void Collections()
    {
        var numbers = new[] { 1, 2, 3 };
        Native.DoubleAll(numbers);
        Items(numbers, "2 4 6");
        Equal(Native.Sum(numbers) + Native.Sum(new int[0]), 12L);
        Items(Native.Reversed(new byte[] { 1, 2 }), "2 1");
        Items(Native.Squares(3), "0 1 4");
        Items(Native.Negated(new[] { true, false }), "False True");
        Equal(Native.Join(new[] { "a", "b" }, null) + Native.Join(new[] { "c", "d" }, ""), "a bcd");
        True(Native.Split("") == null && Native.CountWords(null) == null && Native.CountWords(Native.Split("a b")) == 2);
        Items(Native.WordCounts("b a b"), "(a, 1) (b, 2)");
        Items(Native.Transpose(new[] { new short[] { 1, 2 }, new short[] { 3, 4 } })[1], "2 4");
        Items(Native.NextColors(new[] { Color.Red, Color.Blue }), "Green Red");

        var points = new[] { new Point(1, 0), new Point(2, 0) };
        Native.ShiftAll(points, 1);
        Equal(Native.Farthest(points), new Point(3, 0));
        Equal(Native.Farthest(new Point[0]), null);

        var bytes = new byte[] { 0, 0, 1, 2 };
        Equal(Native.BigEndian(bytes), 258u);
        Throws<ArgumentException>(() => Native.BigEndian(new byte[3]));
        Throws<Exception>(() => Native.CopyBytes(bytes, bytes));
        Throws<ArgumentNullException>(() => Native.Join(new[] { "a", null }, null));
    }

    static void Errors()
    {
        Equal(Throws<MathErrorException>(() => Native.Divide(1, 0), "division by zero").Value, MathError.DivisionByZero);
        Throws<ParseIntErrorException>(() => Native.ParseNumber("x"), "invalid digit found in string");
        Throws<RustException>(() => Native.RequireEven(3), "3 is odd");
        Throws<PanicException>(() => Native.Explode("bang"), "bang");
        Throws<CounterErrorException>(() => new Desk(""), "the name is empty");
        var error = Throws<CounterErrorException>(() => new Counter("a").WithLimit(1).TryAdd(2), "over the limit of 1");
        True(error.Value is CounterError.TooBig tooBig && tooBig.Limit == 1);
        Throws<PanicException>(() => new Fuse().Dispose(), "the fuse blew");
    }

    static void Objects()
    {
        var counter = new Counter("a") { Limit = 9 };
        counter.Name += "b";
        Equal(counter.Add(2), 2L);
        Items(new object[] { counter.Label(), counter.Limit, counter.Reset().Add(1) }, "ab 9 1");
        Equal(Native.TotalOf(new[] { counter, counter }, null) + Native.TotalOf(new Counter[0], counter), 3L);
        Items(Native.ParseCounters("a=1,b=2"), "(0, a=1) (1, b=2)");

        Equal(counter.Finish(), 1L);
        Throws<ObjectDisposedException>(() => counter.Total());
        counter.Dispose();
        counter.Dispose();
        Throws<ObjectDisposedException>(() => counter.Total());

        var kept = Counter.StartingAt("k", 4);
        Throws<Exception>(() => Native.Merge(new[] { kept, kept }));
        Throws<ObjectDisposedException>(() => Native.Merge(new[] { kept, counter }));
        Equal(Native.Merge(new[] { kept }), 4L);
    }

    static void Protocols()
    {
        Counter one = Counter.Parse("a=1"), two = Counter.Parse("a=2"), none = null;
        True(one == one.Clone() && one != two && one != none && none != one && new Counter() == Counter.Zero());
        True(one < two && one <= two && two > one && !(one >= two));
        Items(new[] { two, one }.OrderBy(counter => counter), "a=1 a=2");
        Equal(new HashSet<Counter> { one, two, (Counter)((ICloneable)one).Clone() }.Count, 2);
        True(one.ToDebugString().StartsWith("Counter { total: 1"));
        True(!Counter.TryParse("?", out none) && Counter.TryParse("b=3", out none) && none.Total() == 3);
        Items(new Countdown(3), "3 2 1");
        var words = new Words("a few words");
        Collect();
        Items(words, "a few words");
    }

    static void Variants()
    {
        True(Native.UnitCircle() is Shape.Circle unit && unit.Radius == 1);
        var circle = new Shape.Circle(new Point(1, 2), 3);
        var group = new Shape.Group(new[] { circle.Clone(), new Shape.Empty(), new Shape.Tally(new Counter("t"), 5) });
        Equal(group.Count(), 2UL);
        True(group._0[0] == circle && group._0[2] is Shape.Tally tally && tally._0.Name == "t" && tally._1 == 5);
        circle.Erase();
        Equal(circle.Tag, ShapeTag.Empty);
        Throws<InvalidOperationException>(() => Console.WriteLine(circle.Radius));
    }

    static void Closures()
    {
        Equal(Native.Apply(x => Native.Apply(y => x + y, 1), 2), 3);
        Items(Native.MapWords("a é", word => word + "!"), "a! é!");
        var seen = new List<uint>();
        Native.Repeat(3, seen.Add);
        Items(seen, "0 1 2");
        Equal(Native.MovePoint(new Point(1, 2), p => new Point(p.Y, p.X)), new Point(2, 1));
        True(Native.Trade(counter => counter) == 7 && Native.Trade(counter => null) == null);
        Items(Native.Filled(3, bytes => bytes[1] = 9), "0 9 0");
        Equal(Native.Attempt(() => 1), "Ok(1)");
        Equal(Native.Attempt(() => Native.Divide(1, 0)), "Err(DivisionByZero)");
        Equal(Native.OnThread(x => x + 1), 21u);

        var mine = new FormatException("mine");
        True(Throws<FormatException>(() => Native.Apply(x => { throw mine; }, 0)) == mine);
        True(Throws<FormatException>(() => Native.OnThread(x => { throw mine; })) == mine);
        True(Throws<FormatException>(() => Native.Attempt(() => { throw mine; })) == mine);
        Throws<ArgumentNullException>(() => Native.MapWords("a", word => null));
    }

    class Ear : IListener
    {
        public string Name() => "ear";
        public bool OnEvent(string name, uint[] codes) => name == "ring" && codes.Length == 2;
    }

    class PoliteEar : Ear, IListenerWithGreeting
    {
        public string Greeting() => "good day";
    }

    static void Traits()
    {
        Equal(Native.Introduce(new Ear()), "I am ear");
        Equal(Native.Introduce(new PoliteEar()), "good day");
        WeakReference listener = null;
        // On a thread of its own, whose stack then holds no stale reference.
        OnAnotherThread(() =>
        {
            using (var bus = new Bus())
            {
                listener = Subscribe(bus);
                Collect();
                Items(bus.Publish("ring"), "ear");
                bus.SetFilter(name => name != "ring");
                Collect();
                Items(bus.Publish("ring"), "");
            }
        });
        Collect();
        True(!listener.IsAlive);

        // One that is still there when the program ends.
        Subscribe(new Bus());
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static WeakReference Subscribe(Bus bus)
    {
        var ear = new Ear();
        bus.Subscribe(ear);
        return new WeakReference(ear);
    }

    static void Borrows()
    {
        var counter = new Counter("a");
        Throws<InvalidOperationException>(() => counter.Absorb(counter));
        Throws<InvalidOperationException>(() => counter.Update(total => counter.Total()));
        counter.Update(total => { counter.Dispose(); return 1; });
        Throws<ObjectDisposedException>(() => counter.Total());

        var desk = new Desk("pen");
        using (var drawer = desk.DrawerMut())
        {
            drawer.Put("ink");
            Throws<InvalidOperationException>(desk.Clear);
            Items(drawer, "pen ink");
            Throws<InvalidOperationException>(() => { foreach (string item in drawer) drawer.Put(item); });
        }
        Drawer escaped = null;
        desk.WithDrawer(drawer => (escaped = drawer).Put("cap"));
        Throws<ObjectDisposedException>(() => escaped.Count());
        var view = desk.Drawer();
        desk.Dispose();
        Collect();
        Items(view.Items(), "pen ink cap");
    }

    static void OnAnotherThread(Action action)
    {
        var thread = new Thread(() => action());
        thread.Start();
        thread.Join();
    }

    static void Threads()
    {
        var local = new Local(1);
        OnAnotherThread(() => Throws<InvalidOperationException>(() => local.Get()));
        Equal(local.Get(), 1u);
        OnAnotherThread(local.Dispose);
        for (uint i = 0; i < 1000; i++)
            new Local(i).Get();
        Collect();
        Equal(Native.StrayDrops(), 0u);

        var tally = new Tally();
        OnAnotherThread(() => tally.Bump());
        tally.Hold(() => OnAnotherThread(() => Throws<InvalidOperationException>(() => tally.Bump())));
        var counter = new Counter("shared");
        counter.Update(total =>
        {
            OnAnotherThread(() => Throws<InvalidOperationException>(() => counter.Add(1)));
            return 5;
        });
        Equal(counter.Total() + tally.Bump(), 7L);
    }
}

using Geometry.Interop;

static class Program
{
    static void Main()
    {
        Point p = Native.Midpoint(new Point(), new Point { X = 3, Y = 5 });
        System.Console.WriteLine(System.FormattableString.Invariant($"C#:     {p.X}, {p.Y}"));
    }
}

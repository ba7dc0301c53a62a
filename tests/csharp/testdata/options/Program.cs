using System;
using System.Numerics;
using Game.@event;
using static Check;

static class Program
{
    static int Main()
    {
        Equal(Physics.Swap(new Vector2(1, 2)), new Vector2(2, 1));
        Equal(Physics.One, new Vector2(1, 2));
        var body = new Body { Age = new TimeSpan(100) };
        body.Path[1].Y = 3;
        Equal(Physics.BodyAge(body, new TimeSpan(20)), new TimeSpan(123));
        Equal(Physics.Limit, (byte)7);
        Equal(typeof(Body).Assembly.GetExportedTypes().Length, 0);
        return Finish();
    }
}

using System;
using System.Text;
using Rure.Interop;

static unsafe class Program
{
    static void Main()
    {
        byte[] bytes = Encoding.UTF8.GetBytes("due on: 2031-04, or so");
        fixed (byte* pattern = Encoding.UTF8.GetBytes("[0-9]{4}-[0-9]{2}\0"), text = bytes)
        {
            Regex* date = Native.RureCompileMust(pattern);
            RureMatch match;
            bool found = Native.RureFind(date, text, (UIntPtr)bytes.Length, UIntPtr.Zero, &match);
            Console.WriteLine($"{(found ? 1 : 0)} {match.Start} {match.End}");
            Console.WriteLine(Native.RureIsMatch(date, text, (UIntPtr)bytes.Length, (UIntPtr)9) ? 1 : 0);
            Native.RureFree(date);
        }
    }
}

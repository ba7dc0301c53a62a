using System;
using System.Text;
using LibzRsSys.Interop;

static unsafe class Program
{
    static int Main()
    {
        fixed (byte* text = Encoding.UTF8.GetBytes("123456789"), packed = new byte[64], unpacked = new byte[64])
        {
            ulong length = 64;
            Native.Compress(packed, &length, text, 9);

            var stream = new ZStream { NextIn = packed, AvailIn = (uint)length, NextOut = unpacked, AvailOut = 64 };
            // The library refuses a stream whose size is not its own.
            int started = Native.InflateInit(&stream, Native.ZlibVersion(), sizeof(ZStream));
            bool ended = Native.Inflate(&stream, Native.ZFinish) == Native.ZStreamEnd;
            Console.WriteLine($"{Native.Crc32(0, text, 9):x} {started} {(ended ? 1 : 0)} {Encoding.UTF8.GetString(unpacked, (int)stream.TotalOut)}");
            return Native.InflateEnd(&stream);
        }
    }
}

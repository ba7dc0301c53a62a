import ctypes
import sys

import libz_rs_sys as z

z.load(sys.argv[1])
text = b"123456789"
packed, unpacked = (ctypes.c_uint8 * 64)(), (ctypes.c_uint8 * 64)()
length = ctypes.c_ulong(len(packed))
z.compress(packed, ctypes.pointer(length), text, len(text))

stream = z.z_stream(next_in=packed, avail_in=length.value, next_out=unpacked, avail_out=len(unpacked))
# The library refuses a stream whose size is not its own.
started = z.inflateInit_(stream, z.zlibVersion(), ctypes.sizeof(stream))
ended = z.inflate(stream, z.Z_FINISH) == z.Z_STREAM_END
print(f"{z.crc32(0, text, len(text)):x}", started, int(ended), bytes(unpacked)[: stream.total_out].decode())
raise SystemExit(z.inflateEnd(stream))

#include <cstdio>

#include "libz_rs_sys.hpp"

using namespace libz_rs_sys;

int main() {
  const uint8_t text[] = "123456789";
  uint8_t packed[64], unpacked[64] = {};
  unsigned long length = sizeof packed;
  compress(packed, &length, text, 9);

  z_stream stream{};
  // The library refuses a stream whose size is not its own.
  const int started = inflateInit_(&stream, zlibVersion(), sizeof stream);
  stream.next_in = packed;
  stream.avail_in = static_cast<uInt>(length);
  stream.next_out = unpacked;
  stream.avail_out = sizeof unpacked;
  const bool ended = inflate(&stream, Z_FINISH) == Z_STREAM_END;
  std::printf("%lx %d %d %.*s\n", crc32(0, text, 9), started, ended, static_cast<int>(stream.total_out), reinterpret_cast<char *>(unpacked));
  return inflateEnd(&stream);
}

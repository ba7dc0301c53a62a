#include "constants.hpp"

#include <cmath>
#include <string_view>

#include "expect.h"

using namespace constants;
using namespace std::literals;

static_assert(LOWEST_32 == INT32_MIN && LOWEST_64 == INT64_MIN && HIGHEST_64 == UINT64_MAX && BACK == -2);
static_assert(CRAB == U'\U0001F980' && LEVEL == Level::High && SETTING.gains[1] == -1 && PRIMES[3] == 7 && NOWHERE == nullptr);
static_assert(std::string_view(TEXT, sizeof(TEXT) - 1) == "\xC3\xA9\"\\?" "?/\n\0" "1"sv && sizeof(MAGIC) == 3);

int main() {
  EXPECT(same_wides(WIDE, WIDE_LOWEST, WIDE_MINUS_ONE));
  EXPECT(same_reals(TENTH, THIRD, WHOLE, LARGEST, TINIEST, MINUS_ZERO, BOTTOM) && std::isnan(UNDEFINED));
  EXPECT(reinterpret_cast<uintptr_t>(FAILED) == UINTPTR_MAX);
}

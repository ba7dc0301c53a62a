#include "constants.h"

#include <math.h>
#include <string.h>

#include "expect.h"

#if BYTE != 255 || LOWEST_32 >= 0 || LOWEST_64 >= 0 || HIGHEST_64 <= 0 || MASK != 0xFFF || BACK != -2
#error integers have to work in the preprocessor
#endif

#define HAS_TYPE(value, type) _Generic(value, type: true, default: false)

int main(void) {
  EXPECT(LOWEST_8 == INT8_MIN && LOWEST_32 == INT32_MIN && LOWEST_64 == INT64_MIN && 1 - BACK == 3);
  EXPECT(HIGHEST_32 == UINT32_MAX && HIGHEST_64 == UINT64_MAX && ONE_64 << 63 > 0 && (SIZE_MAX & ~MASK) == SIZE_MAX - 0xFFF);
  EXPECT(HAS_TYPE(LOWEST_32, int32_t) && HAS_TYPE(MASK, size_t) && HAS_TYPE(LONG, long) && HAS_TYPE(TENTH, float));
  EXPECT(same_wides(WIDE, WIDE_LOWEST, WIDE_MINUS_ONE));
  EXPECT(same_reals(TENTH, THIRD, WHOLE, LARGEST, TINIEST, MINUS_ZERO, BOTTOM) && isnan(UNDEFINED));
  EXPECT(YES_PLEASE && CRAB == 0x1F980 && LEVEL == 200 && MILE == 1609.344 && Setting_CHANNELS == 2);
  EXPECT(sizeof(TEXT) == 11 && memcmp(TEXT, "\xC3\xA9\"\\?" "?/\n\0" "1", 11) == 0);
  EXPECT(strcmp(C_TEXT, "\xFF" "a") == 0 && sizeof(MAGIC) == 3 && MAGIC[1] == 0xFF && PRIMES[3] == 7);
  EXPECT(SETTING.level == Level_Low && SETTING.gains[1] == -1 && SETTING.on && SETTING.big == INT64_MIN);
  EXPECT(NOWHERE == NULL && (uintptr_t)FAILED == UINTPTR_MAX);
  return 0;
}

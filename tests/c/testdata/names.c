#include <errno.h>
#include <limits.h>
#include <math.h>
#include <sys/types.h>

#include "expect.h"

/* As <windows.h> has them. */
#define near
#define min(a, b) wrong
#define max(a, b) wrong

#include "names.h"

#ifndef near
#error the header has lost a macro
#endif
#undef near

int main(void) {
  Words words = {.class__ = 1, .class_ = 2, .errno_ = 3, .min = 4, .near = 5, .LEN = LEN};
  char sized[LEN + i];
  struct probe found;
  point from = {1}, to = {11};
  probe(&found);
  EXPECT(found.size == 5 && sizeof(found.size) == 2 && sizeof(words.wide) == 8 && sizeof(sized) == 4);
  EXPECT(offsetof(Words, class__) == 0 && offsetof(Words, class_) == 1 && words.LEN == 3);
  EXPECT(distance(from, to, 2, 0, NULL) == 12);
  EXPECT(delete_(1) == 2 && y1_(1) == 3 && max_(1, 2) == 2 && cabs(1) == 4 && names() == 4 && level((level_t)1) == 2);
  EXPECT(with_dot_() == 5 && with_dash_and_space() == 6 && _9lives == 9 && linux_ == 10);
  EXPECT(EOF == -1 && EOF_ == 7 && INT_MAX_ == 8 && NAMES_API == 11 && count == 1099511627776);
  EXPECT(Kind_None == 77 && Kind_None_ == 2 && Kind_EOF == 0);
  return 0;
}

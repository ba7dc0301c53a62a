#include <string.h>

#include "examples/structs/structs.h"

int main(void) {
  SomeStruct value = {.foo = 1, .bar = {.bob = 2.5f}, .foobar = {'h', 'e', 'l', 'l', 'o'}};
  return memcmp((const char *)&value + 8, "hello", 5) != 0;
}

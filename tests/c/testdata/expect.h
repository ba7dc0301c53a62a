#include <stdio.h>
#include <stdlib.h>

/* Unlike assert, it does not depend on NDEBUG. */
#define EXPECT(...) \
  ((__VA_ARGS__) ? (void)0 : (fprintf(stderr, "%s:%d: false: %s\n", __FILE__, __LINE__, #__VA_ARGS__), exit(1)))

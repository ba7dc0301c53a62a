#ifndef TESTS_RULES_OPTIONS_VEC2_H_
#define TESTS_RULES_OPTIONS_VEC2_H_

typedef struct {
  float x, y;
} vec2_t;

#endif

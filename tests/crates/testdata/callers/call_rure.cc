#include <cstdio>

#include "rure.hpp"

int main() {
  const auto *date = rure::rure_compile_must("[0-9]{4}-[0-9]{2}");
  const uint8_t text[] = "due on: 2031-04, or so";
  rure::rure_match match{};
  const bool found = rure::rure_find(date, text, sizeof text - 1, 0, &match);
  std::printf("%d %zu %zu\n%d\n", found, match.start, match.end, rure::rure_is_match(date, text, sizeof text - 1, 9));
  rure::rure_free(date);
}

#undef NDEBUG
#include <assert.h>

#include "tests/rules/crate_graph/app.h"

int main(void) {
  Report report = {.by_feature = 1, .by_one_word = 2, .by_two_words = 3, .by_flag_file = 4, .by_build_script = 5};
  assert(sizeof report.leaf == 7);
  assert(sizeof report.grouped == 3);
  assert(sizeof report.written == 5);
  assert(sizeof report.generated == 6);
  assert(sizeof report.built == 9);
  assert(sizeof report.included == 11);

  assert(named_by_attribute() == sizeof report);
  assert(named_by_file() == 't');
  assert(named_by_script(&report) == 5);
  assert(leaf_answer() == 42);
}

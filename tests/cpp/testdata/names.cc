#include <cerrno>
#include <climits>
#include <cmath>
#include <complex.h>

#include "expect.h"
#include "names.hpp"

// The crate exports a function with its own name.
namespace n = names_;

int main() {
  struct n::probe found;
  n::probe(found);
  EXPECT(found.size == 5 && n::distance({1}, {11}, 2, 0, nullptr) == 12);
  EXPECT(n::delete_(1) == 2 && n::y1_(1) == 3 && n::max_(1, 2) == 2 && n::names() == 4 && n::cabs(1) == 4);
  EXPECT(n::with_dot_() == 5 && n::with_dash_and_space() == 6 && n::_9lives == 9 && n::linux_ == 10);
  static_assert(n::EOF_ == 7 && n::LEN == 3 && int(n::Kind::NULL_) == 1 && int(n::Kind::None) == 2 && sizeof(n::size_t) == sizeof(size_t));
  EXPECT(n::Value::make_Value(3).as_Value()->_0 == 3 && n::Value::make_Kind(n::Kind::new_).Kind._0 == n::Kind::new_);
  EXPECT(n::Value::make_is_tag(1, 2, 3, 4).is_tag.again == 4 && n::Value::make_tag(5).is_tag_());
}

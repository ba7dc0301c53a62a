#include "geometry.hpp"

#include <type_traits>

#include "expect.h"

using namespace geometry;

static_assert(std::is_aggregate_v<Shape> && std::is_trivial_v<Shape> && std::is_standard_layout_v<Shape>);
static_assert(!std::is_convertible_v<Fill, int> && sizeof(Fill) == 1);
static_assert(MAX_SHAPES == 64 && ORIGIN.x == 0 && noexcept(canvas_new()));

int main() {
  Canvas *canvas = canvas_new();
  EXPECT(canvas_add(*canvas, Shape::make_Line({{1, 2}, {3, 4}}), Fill::Hollow) == 1);
  EXPECT(canvas_add(*canvas, Shape::make_Circle(ORIGIN, 2.5f), Fill::Solid) == 2);
  EXPECT(canvas_add(*canvas, Shape::make_Empty(), Fill::Solid) == 3);
  float total = 0;
  const auto add_radius = [](const Shape &shape, void *data) {
    if (const auto *circle = shape.as_Circle()) *static_cast<float *>(data) += circle->radius;
  };
  canvas_visit(*canvas, add_radius, &total);
  EXPECT(total == 2.5f);
  const Shape &first = canvas_first(*canvas);
  EXPECT(first.is_Line() && first.tag == Shape_Tag::Line && !first.as_Circle() && first.as_Line()->_0[1].y == 4);
  canvas_free(canvas);
}

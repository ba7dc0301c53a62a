#include "geometry.h"

#include "expect.h"

static void add_radius(const Shape *shape, void *total) {
  if (shape->tag == Shape_Circle) *(float *)total += shape->Circle.radius;
}

int main(void) {
  Canvas *canvas = canvas_new();
  Shape circle = {.tag = Shape_Circle, .Circle = {ORIGIN, 2.5f}};
  Shape line = {.tag = Shape_Line, .Line = {{{1, 2}, {3, 4}}}};
  float total = 0;
  EXPECT(canvas_add(canvas, line, Fill_Hollow) == 1);
  EXPECT(canvas_add(canvas, circle, Fill_Solid) == 2);
  canvas_visit(canvas, add_radius, &total);
  canvas_visit(canvas, NULL, NULL);
  EXPECT(total == 2.5f);
  EXPECT(canvas_first(canvas)->Line._0[1].y == 4);
  EXPECT(GEOMETRY_VERSION == 3 && MAX_SHAPES == 64);
  canvas_free(canvas);
  return 0;
}

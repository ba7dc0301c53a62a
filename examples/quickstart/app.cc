#include <iostream>

#include "examples/quickstart/geometry.hpp"

int main() {
  geometry::Point p = geometry::midpoint({0, 0}, {3, 5});
  std::cout << "C++:    " << p.x << ", " << p.y << "\n";
}

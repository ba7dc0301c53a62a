#include "app/geometry.hpp"

int main() { return geometry::midpoint({0, 0}, {3, 5}).y != 2.5; }

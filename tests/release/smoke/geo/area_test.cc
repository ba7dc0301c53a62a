#include "geo/shapes.hpp"

int main() { return shapes::area({6, 7}) == 42 ? 0 : 1; }

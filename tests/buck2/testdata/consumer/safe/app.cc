#include <iostream>

#include "safe/tally.hpp"

int main() { std::cout << tally::Counter(3).describe("apples") << "\n"; }

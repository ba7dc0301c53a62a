#include "tests/rules/linking/counter.hpp"
#include "tests/rules/linking/doubler.hpp"

int main() { return counter::counter_advance({3, 100}, 4).total != 112 || doubler::doubled(21) != 42; }

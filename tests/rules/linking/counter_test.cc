#include "tests/rules/linking/counter.hpp"

int main() { return counter::counter_advance({3, 100}, 4).total != 112; }

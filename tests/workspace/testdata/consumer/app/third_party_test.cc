#include "arithmetic/squares.h"

int main() { return square(7) != 49; }

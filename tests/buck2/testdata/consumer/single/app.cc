#include <iostream>

#include "single/oracle.hpp"

int main() { std::cout << oracle::answer() << "\n"; }

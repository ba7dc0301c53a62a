// Uses a Rust class, its errors and a callback from C++.
#include <iostream>

#include "examples/safe_api/inventory.hpp"

int main() {
  inventory::Inventory stock(5);
  stock.on_low([](std::string_view item, uint32_t count) {
    std::cout << "low on " << item << ": " << count << " left\n";
  });
  stock.add("bolts", 8);
  stock.take("bolts", 6).value();

  if (const auto left = stock.take("bolts", 9); !left) {
    if (const auto shortage = left.error().as_Shortage()) {
      std::cout << left.error() << " (order " << shortage->missing << " more)\n";
    }
  }
  for (const auto &[item, count] : stock.items()) std::cout << item << ": " << count << "\n";
}

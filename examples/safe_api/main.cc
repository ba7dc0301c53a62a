#include <iostream>

#include "examples/safe_api/inventory.hpp"

int main() {
  inventory::Inventory stock(3);
  stock.on_low([](std::string_view item, uint32_t count) {
    std::cout << "low: " << item << " is down to " << count << "\n";
  });
  stock.add("bolt", 10);
  stock.add("nut", 4);

  const uint32_t left = stock.take("bolt", 8).value();
  std::cout << left << " bolts left\n";

  const auto nuts = stock.take("nut", 9);
  if (nuts) return 1;
  std::cout << "error: " << nuts.error() << "\n";
  if (const auto shortage = nuts.error().as_Shortage()) stock.add(shortage->item, shortage->missing);

  for (const auto &[item, count] : stock.items()) std::cout << item << ": " << count << "\n";
}

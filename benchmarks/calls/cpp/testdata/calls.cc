// Prints the nanoseconds of a hand-written call and of a generated one.
#include <algorithm>
#include <chrono>
#include <cstdio>

#include "showcase.hpp"

constexpr int calls = 100000, rounds = 1000;

template <class Call>
__attribute__((noinline)) double time_each(Call call, int64_t &sum) {
  int64_t total = 0;
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < calls; ++i) total += call(i & 1);
  const std::chrono::duration<double, std::nano> spent = std::chrono::steady_clock::now() - start;
  sum += total;
  return spent.count() / calls;
}

int main() {
  showcase::Counter counter("calls");
  int64_t total = 0, sum_by_hand = 0, sum_generated = 0;
  double by_hand = 1e9, generated = 1e9;
  // The two take turns, and the best round of each counts: the others were disturbed.
  for (int round = 0; round < rounds; ++round) {
    by_hand = std::min(by_hand, time_each([&](int64_t n) { return showcase::showcase_raw_bump(total, n); }, sum_by_hand));
    generated = std::min(generated, time_each([&](int64_t n) { return counter.add(n); }, sum_generated));
  }
  std::printf("%f %f\n", by_hand, generated);
  return sum_by_hand == sum_generated ? 0 : 1;
}

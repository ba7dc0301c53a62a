#include "tests/rules/options/options.hpp"

// These clash with the header if it declares the functions or defines the type.
namespace acme {
int api_excluded, not_included;
struct AcEngine {};
}  // namespace acme

int main() {
  acme::Settings settings{FIRST_LINE + SECOND_LINE};
  const acme::AcEngine engine;
  return acme::api_length(vec2_t{3, 4}, settings, &engine) != 15;
}

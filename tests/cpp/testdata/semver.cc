#include "semver.hpp"

#include <iostream>

int main() {
  const auto old = semver::Version::parse("1.2.3-beta.1").value();
  const semver::Version current(1, 4, 0);
  const auto requirement = semver::VersionReq::parse(">=1.3, <2").value();
  std::cout << old << " < " << current << ": " << (old < current) << "\n";
  std::cout << "minor: " << current.minor() << "\n";
  std::cout << requirement << ": " << requirement.matches(old) << " " << requirement.matches(current) << "\n";
  std::cout << semver::Version::parse("1.x").error() << "\n";
}

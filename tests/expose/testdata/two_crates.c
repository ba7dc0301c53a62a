// Two exposed crates in one program.
#include "humantime.h"
#include "semver.h"

#include <stdio.h>

int main(void) {
  semver_Version *version, *other;
  semver_VersionReq *requirement;
  humantime_Tuple_u64_u32 duration;
  bool matches;
  int32_t order;
  if (semver_Version_parse("1.4.0", 5, &version, NULL) || semver_Version_new(1, 10, 0, &other) ||
      semver_VersionReq_parse(">=1.2, <2", 9, &requirement, NULL) || semver_Version_cmp(version, other, &order) ||
      semver_VersionReq_matches(requirement, version, &matches) || humantime_parse_duration("1m 5ms", 6, &duration, NULL)) {
    return 1;
  }
  printf("%d %d %d %d\n", matches, order, (int)duration._0, (int)duration._1);
  semver_Version_free(version);
  semver_Version_free(other);
  semver_VersionReq_free(requirement);

  semver_Failure *failure = semver_Version_parse("1.x", 3, &version, NULL);
  puts(failure->message.data);
  semver_Failure_free(failure);
}

#include "graph/track.h"

int main(void) {
  Track track = {.tag = 1, .flag = 2, .probe = 100, .checks = 0, .span = {{3}, {10}}};
  return !(sizeof track.slots == 3 && track_length(&track)._0 == 107);
}

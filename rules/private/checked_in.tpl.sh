#!/usr/bin/env bash
# Each function takes the generated file's runfiles key, the checked-in file's
# path in the workspace, and its key, which is empty if it does not exist.
# The rule fills in the calls at the end.
# shellcheck disable=SC2317,SC2329

# The library finds the runfiles in a folder or through a manifest.
library=bazel_tools/tools/bash/runfiles/runfiles.bash
for candidate in "${RUNFILES_DIR:-}/$library" "$0.runfiles/$library" \
  "$(grep -hsm1 "^$library " "${RUNFILES_MANIFEST_FILE:-/dev/null}" "$0.runfiles_manifest" "$0.exe.runfiles_manifest" | head -n1 | cut -d' ' -f2-)"; do
  [[ ! -f $candidate ]] || break
done
# shellcheck source=/dev/null
source "$candidate" || exit
set -euo pipefail

readonly rustffi=@@RUSTFFI@@ update_target=@@UPDATE@@
status=0

report() {
  printf '\n%s\n  bazel run %s\n' "$1" "$update_target" >&2
  status=1
}

compare() {
  if [[ -z $3 ]]; then
    report "$2 does not exist. To create it, run:"
  elif ! diff -u --strip-trailing-cr --label "$2" --label generated "$(rlocation "$3")" "$(rlocation "$1")"; then
    report "$2 is out of date. To update it, run:"
  fi
}

diff_abi() {
  if [[ -z $3 ]]; then
    report "$2 does not exist. To create it, run:"
  elif ! "$(rlocation "$rustffi")" diff "$(rlocation "$3")" "$(rlocation "$1")"; then
    report "The ABI does not hold to $2. If that is intended, run:"
  fi
}

update() {
  local destination=${BUILD_WORKSPACE_DIRECTORY:?use bazel run}/$2
  mkdir -p "$(dirname "$destination")"
  # Not cp, which would copy the read-only mode of Bazel's outputs.
  cat "$(rlocation "$1")" >"$destination"
  echo "Wrote $2"
}

@@CALLS@@
exit "$status"

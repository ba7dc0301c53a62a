#!/usr/bin/env bash
# Runs a copy of the module with no runfiles folder, so only the manifest can lead to the library.
set -euo pipefail
readonly key=$1
cp tests/rules/linking/counter.py "$TEST_TMPDIR"
cp "$RUNFILES_DIR/$key" "$TEST_TMPDIR/elsewhere"
cd "$TEST_TMPDIR"
echo "$key $PWD/elsewhere" >manifest

call() {
  env -i PATH="$PATH" "$@" python3 -c 'import counter; assert counter.counter_advance(counter.Counter(3, 100), 4).total == 112'
}

call RUNFILES_MANIFEST_FILE="$PWD/manifest"
if call 2>/dev/null; then
  echo "The library was found without the manifest, so this test shows nothing." >&2
  exit 1
fi

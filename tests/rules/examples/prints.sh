#!/usr/bin/env bash
# Usage: prints.sh PROGRAM LINE...: passes if PROGRAM succeeds and prints each LINE.
set -euo pipefail
output=$("$1")
echo "$output"
for line in "${@:2}"; do
  grep -qFx -- "$line" <<<"$output" || {
    echo "Missing: $line" >&2
    exit 1
  }
done

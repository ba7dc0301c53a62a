#!/usr/bin/env bash
# Checks the line that one of the programs prints.
set -euo pipefail
"$1" | tee /dev/stderr | grep -E ' 1\.5, 2\.5$'

#!/usr/bin/env bash
# Runs the three programs. Bazel starts this script in its runfiles.
set -euo pipefail
export RUNFILES_DIR=${RUNFILES_DIR:-$PWD/..}

examples/quickstart/app
examples/quickstart/tool
if [[ -e examples/quickstart/program ]]; then
  examples/quickstart/program
else
  echo "C#:     skipped, since there is no Mono (on Debian: apt-get install mono-mcs)"
fi

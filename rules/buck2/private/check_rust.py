"""Runs rustc on a Rust layout test, for its verdict alone.

Usage: check_rust.py [--path-env NAME]... -- RUSTC ARGUMENT...

A test has no folder to write to, and Buck2 gives it paths from the project's
root, while `include!` needs OUT_DIR and its like to be absolute.
"""

import argparse
import os
import subprocess
import sys
import tempfile


def main() -> int:
    """Returns rustc's exit code."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--path-env", action="append", default=[])
    parser.add_argument("command", nargs="+")
    arguments = parser.parse_args()

    paths = {name: os.path.abspath(os.environ[name]) for name in arguments.path_env}
    with tempfile.TemporaryDirectory() as out_dir:
        command = [*arguments.command, "--out-dir", out_dir]
        return subprocess.call(command, env={**os.environ, **paths})


if __name__ == "__main__":
    sys.exit(main())

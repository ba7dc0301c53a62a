"""Reads `go test -json`, and prints what failed, what was skipped, and then the three counts.

A test with subtests counts through them, so that no case counts twice.
"""

import json
import sys
from collections import Counter, defaultdict


def main() -> None:
    output: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    below: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
    counts: Counter[str] = Counter()
    for line in sys.stdin:
        event = json.loads(line)
        action, package, test = event["Action"], event.get("Package", ""), event.get("Test", "")
        if action == "build-output":
            print(event["Output"], end="")
        elif action == "output":
            output[package, test].append(event["Output"])
        elif action in ("pass", "fail", "skip"):
            lines = [text for text in output.pop((package, test), []) if not text.startswith("=== ")]
            if action == "fail":
                if not test:
                    # The tests that a crash or a timeout cut short have no result of their own.
                    lines = [text for key in list(output) if key[0] == package for text in output.pop(key)] + lines
                print("".join(lines), end="")
            results = below.pop((package, test), set())
            if (test and not results) or (action == "fail" and "fail" not in results):
                counts[action] += 1
                if action == "skip":
                    print("skipped:", package, test, *(text.strip() for text in lines[-2:-1]))
            parts = test.split("/") if test else []
            for depth in range(len(parts)):
                below[package, "/".join(parts[:depth])].add(action)
    print(counts["pass"], counts["fail"], counts["skip"])


if __name__ == "__main__":
    main()

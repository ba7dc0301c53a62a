version: "2"

run:
  timeout: 10m

linters:
  default: standard
  exclusions:
    # Errors from printing a message and from closing a file that was only read.
    presets:
      - std-error-handling

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

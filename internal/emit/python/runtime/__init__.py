"""The support code of a generated module.

These files are never imported. The backend cuts them at each top-level definition
and copies those that a module needs into it, in the order of runtime.go. They
are a package so that ruff and mypy can check them. Imports at the top of a file
are dropped: runtime.go has its own table of them.
"""

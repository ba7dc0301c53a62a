"""Shares a package with the generated module, and neither may hide the other."""

EXPECTED_TOTAL = 112

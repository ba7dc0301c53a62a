"""Passes each trap every way, and prints the ways that were refused."""

import ctypes
import sys

import traps as m

symbols = {stub.symbol: name for name, stub in vars(m).items() if isinstance(stub, m._Function)}

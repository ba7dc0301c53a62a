"""Makes the calls in plan.json, to the library that it is given.

Rust fills and checks each record through a pointer.
"""

import ctypes
import json
import sys
from pathlib import Path

import sample as m

m.load(sys.argv[1])


class Signature:
    def __init__(self, number, values):
        self.id, self.values, self.last = number, values, len(values) - 1
        self.right = 0

    def fill(self, slot):
        kind = getattr(m, f"A{self.id}_{slot}")
        if not issubclass(kind, (ctypes.Structure, ctypes.Union)):
            return self.values[slot]
        value = kind()
        m.fill(self.id, slot, ctypes.addressof(value))
        return value

    def check(self, slot, value):
        if isinstance(value, (ctypes.Structure, ctypes.Union)):
            m.check(self.id, slot, ctypes.addressof(value))
        else:
            self.right += value == self.values[slot]

    def call(self, function):
        self.check(self.last, function(*map(self.fill, range(self.last))))

    def hook(self, *arguments):
        for slot, value in enumerate(arguments):
            self.check(slot, value)
        return self.fill(self.last)

    def attempt(self, way, use):
        self.right = 0
        try:
            use(getattr(m, f"{way}_{self.id}"))
        except NotImplementedError:
            print("withheld")
        else:
            print("right" if self.right + m.take_right() == len(self.values) else f"{way}_{self.id} is wrong")

    def run(self):
        self.attempt("call", self.call)
        self.attempt("pointer", lambda pointer: self.call(pointer()))
        self.attempt("back", lambda back: back(getattr(m, f"Hook{self.id}")(self.hook)))


for key, numbers in json.loads(Path("plan.json").read_text()).items():
    Signature(int(key), numbers).run()

import sys

import rure

rure.load(sys.argv[1])
date = rure.rure_compile_must(b"[0-9]{4}-[0-9]{2}")
text = b"due on: 2031-04, or so"
match = rure.rure_match()
print(int(rure.rure_find(date, text, len(text), 0, match)), match.start, match.end)
print(int(rure.rure_is_match(date, text, len(text), 9)))
rure.rure_free(date)

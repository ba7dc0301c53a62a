"""Passes each trap every way, and prints the ways that the bindings refuse."""

import traps as m


def check(trap, way, run, expected):
    try:
        found = run()
    except NotImplementedError:
        print(trap, way)
    else:
        assert found == expected, f"{trap} {way}: {found} is not {expected}"


def check_all(trap):
    make, digest, crowded, relay, fetch, pointer = (
        getattr(m, f"{trap}_{way}") for way in ("make", "digest", "crowded", "relay", "fetch", "pointer")
    )
    one = getattr(m, trap + "_expected")()
    assert one > 1, trap
    three = (1 + 4 - 9 + 16 + 25 - 36) + 3.5 + 2 + 3 * one
    check(trap, "digest", lambda: digest(make()), one)
    check(trap, "crowded", lambda: crowded(1, 2, -3, 4, 5, 0.5, make(), -6, make(), 0.25, make()), three)
    check(trap, "relay", lambda: relay(crowded), three)
    check(trap, "fetch", lambda: fetch(make), one)
    check(trap, "pointer", lambda: pointer()(make()), one)


names = [name.removesuffix("_expected") for name in vars(m) if name.endswith("_expected") and name[0] != "_"]
for name in names:
    check_all(name)
print(len(names), "traps")

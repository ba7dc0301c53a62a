"""Creates, fails and drops, and prints what Rust and Python have left over."""

import gc
import sys

import showcase as m


def fail(_):
    raise KeyError


def cycle(number):
    counter = m.Counter("sheep")
    counter.limit = 1
    try:
        counter.try_add(2)
    except m.CounterError:
        pass
    if number % 50:
        return
    bus = m.Bus()
    bus.set_filter(fail)
    for failing in (lambda: bus.publish("event"), lambda: m.parse_counters("a=1,b"), lambda: counter.absorb(counter), lambda: m.divide(1, 0)):
        try:
            failing()
        except (KeyError, RuntimeError, m.RustError):
            pass
        else:
            sys.exit("a call did not fail")
    m.merge([counter for _, counter in m.parse_counters("a=1,b=2")])
    m.split("a b"), list(m.Desk("pen").drawer().items()), m.Shape.Group([m.unit_circle()])._0


# Without the collector, so that a reference cycle shows as a leak.
gc.disable()
cycle(0)
rust, python = m.live_allocations(), sys.getallocatedblocks()
for number in range(int(sys.argv[1])):
    cycle(number)
print(m.live_allocations() - rust, sys.getallocatedblocks() - python < 1000)

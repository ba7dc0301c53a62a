from tests.rules.linking import counter, neighbor

total = counter.counter_advance(counter.Counter(step=3, total=100), 4).total
assert total == neighbor.EXPECTED_TOTAL, total
print(total)

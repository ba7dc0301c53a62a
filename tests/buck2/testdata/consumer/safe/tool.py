from safe import tally

print(tally.Counter(3).describe("pears"))

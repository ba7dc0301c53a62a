from single import oracle

print(oracle.answer())

import math

import awkward as m

fields = m.Fields(1, 2, 3, 4, int=5, match=6)
assert (fields._fields__, fields.from_param_, fields.__private, fields.__init___, fields.int, fields.match) == (1, 2, 3, 4, 5, 6)
assert [member.name for member in m.Members] == ["name_", "value_", "mro_", "_sunder__", "__hidden___", "True_", "real_", "int"]
assert m.HIDDEN == 3 and m.CHOICE is m.Members.mro_
assert m.annotations(m.Members.name_, b"", abs, None) == -1
for value in (m.__Mangled.tag_(3), m.__Mangled.Members(m.Members.int), m.__Mangled.None_(), m.__Mangled.__inner___(int=1)):
    assert m.mangled(value) == value
assert m.Roomy.B().tag == 1 and m.huge(m.Huge.High) is m.Huge.High
assert (m._Struct_(1)._0, m.Any(2)._0, m.TYPE_CHECKING_(3)._0) == (1, 2, 3)
assert (m.every(1), m.HOOK(2), m._fn_r(1, 2), m.r(1, 2, 3), m.empty()) == (2, 3, 3, 3, None)
assert m.PackedWide(b=2**127).b == 2**127 and list(m.WORDS) == [1, 2**128 - 1]
assert not m.NULL and m.TINY == 5e-324 and math.isnan(m.NOT_A_NUMBER) and m.NAME == b"h\0" and m.FLEXIBLE.count == 2
assert m.state()() == m.state().value and m.handle()
forest = m.Forest(names=[b"a", None], hooks=[None, lambda n: 2 * n])
assert m.forest_hook(forest) == 8 and forest.names[0] == b"a" and forest == forest and "b'a'" in repr(forest)
try:
    m.Print(print)
except NotImplementedError as error:
    assert "variadic" in str(error)
else:
    raise AssertionError("Python implemented a variadic function")

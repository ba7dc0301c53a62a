# mypy --strict reports an ignore that is not needed, so each one is an assertion.
import ctypes

import native as m

point = m.Point(x=1.0, y=2)
m.point_scale(point, 2.0)
m.point_scale(ctypes.byref(point), 2.0)
total: float = m.floats_sum([1.0, 2.0], 2) + m.shape_unit().Circle.radius + m.Point.ORIGIN.x + m.VERSION
shape: m.Shape = m.Shape.Circle(center=point, radius=1.0)
record = m.Record(mode=m.Mode.On, bytes=b"ab", step=lambda n: n + 1, Point=point)
record.step = None
number: int = m.apply(record.step, m.negator()(3)) + m.text_length(b"text") + m.engine_power(m.engine_new(1))
m.text_free(m.text_new())
m.bytes_fill(bytearray(2), 2)

m.widen("1", 0, 0, 0)  # type: ignore[arg-type]
m.Point(z=1.0)  # type: ignore[call-arg]
m.point_scale(m.Packed(), 2.0)  # type: ignore[arg-type]
m.point_scale(None, 2.0)  # type: ignore[arg-type]
m.engine_power(point)  # type: ignore[arg-type]
m.mode_number(m.Shape_Tag.Empty)  # type: ignore[arg-type]
m.text_length("text")  # type: ignore[arg-type]
m.bytes_fill(b"12", 2)  # type: ignore[arg-type]
m.apply(str, 1)  # type: ignore[arg-type]
m.negator()("1")  # type: ignore[arg-type]
m.Shape.Circle(radius="1")  # type: ignore[arg-type]
record.small = "1"  # type: ignore[assignment]
text: str = m.counter()  # type: ignore[assignment]
m.missing()  # type: ignore[attr-defined]

# mypy --strict reports an ignore that is not needed, so each one is an assertion.
import showcase as m


class Echo(m.Listener):
    def name(self) -> str:
        return "echo"

    def on_event(self, event: str, codes: list[int]) -> bool:
        return True


with m.Counter("sheep") as counter:
    counter.limit = None
    total: int = counter.add(m.sum([1, 2]) + m.apply(lambda n: n + 1, 2))
words: list[str] = [*m.Words("a b"), m.introduce(Echo())]
match m.unit_circle():
    case m.Shape.Circle(center, radius):
        size: float = center.length() + radius
try:
    counter.try_add(1)
except m.CounterError.TooBig as error:
    total = error.limit

counter.add("1")  # type: ignore[arg-type]
counter.absorb(m.Bus())  # type: ignore[arg-type]
counter.name = 1  # type: ignore[assignment]
m.apply(str, 1)  # type: ignore[arg-type]
m.double_all((1, 2))  # type: ignore[arg-type]
m.Listener()  # type: ignore[abstract]
words = m.split("a")  # type: ignore[assignment]

import array
import copy
import gc
import pathlib
import pickle
import threading
import unittest
import weakref

import showcase as m


def on_another_thread(function):
    """Returns what function returns or raises there."""
    outcome = []

    def run():
        try:
            outcome.append(function())
        except Exception as error:
            outcome.append(error.with_traceback(None))

    thread = threading.Thread(target=run)
    thread.start()
    thread.join()
    return outcome[0]


class Echo(m.Listener):
    def __init__(self):
        self.events = []

    def name(self):
        return "echo"

    def on_event(self, event, codes):
        self.events.append((event, codes))
        return True


class Values(unittest.TestCase):
    def test_scalars(self):
        self.assertEqual((m.add(2, b=3), m.showcase_raw_add(2, 3)), (5, 5))
        self.assertEqual(m.describe(True, "🦀", 255, 2**64 - 1, 0.5, 7), f"true 🦀 255 {2**64 - 1} 0.5 7")
        self.assertEqual((m.next_char("a"), m.next_char("\ud7ff")), ("b", None))
        self.assertRaises(OverflowError, m.add, 2**31, 0)
        self.assertRaises(ValueError, m.next_char, "\ud800")

    def test_strings(self):
        self.assertEqual((m.greet("é\0!"), m.first_word(""), m.shout(pathlib.Path("p"))), ("Hello, é\0!!", "", "P"))
        self.assertRaises(UnicodeEncodeError, m.greet, "\udcff")
        self.assertRaises(TypeError, m.greet, b"\xff")

    def test_numbers(self):
        for numbers in ([1, 2], (1, 2), range(1, 3), array.array("i", [1, 2]), array.array("q", [1, 2]), b"\1\2"):
            self.assertEqual(m.sum(numbers), 3)
        self.assertEqual((m.sum([]), m.squares(3), m.reversed(b"ab"), m.reversed(b""), m.big_endian([0, 0, 1, 0])), (0, [0, 1, 4], b"ba", b"", 256))
        self.assertRaises(OverflowError, m.sum, [2**31])
        self.assertRaises(TypeError, m.sum, [1.5])
        self.assertRaises(ValueError, m.big_endian, b"abc")

    def test_a_buffer_is_not_copied(self):
        numbers = array.array("i", [1])
        self.assertEqual(m.slice_address(numbers), numbers.buffer_info()[0])

    def test_changes_come_back(self):
        for numbers in ([1, 2], array.array("i", [1, 2])):
            m.double_all(numbers)
            self.assertEqual(list(numbers), [2, 4])
        for unchangeable in ((1, 2), array.array("q", [1])):
            self.assertRaises(TypeError, m.double_all, unchangeable)
        self.assertRaises(TypeError, m.copy_bytes, b"a", b"b")
        point = m.Point(3, 4)
        m.shift_all([point], 1)
        point.scale(2)
        self.assertEqual(point, m.Point(8, 8))

    def test_overlapping_buffers_are_refused(self):
        data = bytearray(4)
        self.assertRaises((ValueError, RuntimeError), m.copy_bytes, data, memoryview(data)[2:])

    def test_nesting(self):
        self.assertEqual((m.join(["a", "b"], None), m.join(("a", "b"), ""), m.split(""), m.split("a b")), ("a b", "ab", None, ["a", "b"]))
        self.assertEqual((m.count_words(None), m.count_words([]), m.negated([True, False])), (None, 0, [False, True]))
        self.assertEqual((m.word_counts("b a b"), m.swap((1, "x"))), ([("a", 1), ("b", 2)], ("x", 1)))
        self.assertEqual(m.transpose([[1, 2], [3, -4]]), [[1, 3], [2, -4]])
        self.assertRaises(TypeError, m.join, "ab", None)
        self.assertRaises(TypeError, m.swap, (1,))

    def test_plain_values_and_enums(self):
        self.assertEqual((m.midpoint(m.Point(2, 0), m.Point.new(0, 2)), m.Point(3, 4).length()), (m.Point(1, 1), 5))
        self.assertEqual((m.farthest([m.Point(), m.Point(1, 0)]), m.farthest([])), (m.Point(1, 0), None))
        self.assertIs(m.reading_level(m.Reading(valid=True, level=m.Level.High)), m.Level.High)
        self.assertEqual((m.next_colors([m.Color.Red]), str(m.Color.Blue.next()), f"{m.Color.Red}"), ([m.Color.Green], "red", "red"))
        for unknown in (3, m.Color(3)):
            self.assertRaises(ValueError, m.next_colors, [unknown])
        self.assertRaises(ValueError, m.reading_level, m.Reading())


class Errors(unittest.TestCase):
    def test_an_enum(self):
        with self.assertRaisesRegex(m.MathError, "^division by zero$") as caught:
            m.divide(1, 0)
        self.assertIs(caught.exception.value, m.MathError.DivisionByZero)

    def test_a_message(self):
        self.assertRaisesRegex(m.ParseIntError, "^invalid digit", m.parse_number, "x")
        self.assertRaisesRegex(m.RustError, "^3 is odd$", m.require_even, 3)

    def test_a_variant(self):
        with self.assertRaisesRegex(m.CounterError.TooBig, "^over the limit of 1$") as caught:
            m.Counter("c").with_limit(1).try_add(2)
        self.assertEqual((caught.exception.limit, caught.exception), (1, m.CounterError.TooBig(1)))
        self.assertEqual(str(m.CounterError.Empty()), "the name is empty")
        self.assertRaises(m.CounterError, m.Desk, "")

    def test_panics(self):
        self.assertRaisesRegex(m.RustPanic, "^boom$", m.explode, "boom")
        self.assertRaisesRegex(m.RustPanic, "the fuse blew", m.Fuse().close)


class Objects(unittest.TestCase):
    def test_methods_and_properties(self):
        counter = m.Counter("sheep")
        counter.name, counter.limit = "goats", 9
        self.assertEqual((counter.add(2), counter.label(), counter.limit, counter.reset()), (2, "goats", 9, counter))
        self.assertEqual((m.audio_Settings(volume=3).volume, m.video_Settings.default().width), (3, 0))
        self.assertRaises(TypeError, counter.absorb, m.Bus())
        self.assertRaises(ValueError, m.Counter.total, m.Bus())
        self.assertRaises(TypeError, m.Drawer)
        self.assertWarnsRegex(DeprecationWarning, "use total", counter.value)

    def test_protocols(self):
        one, two = m.Counter.from_str("a=1"), m.Counter.starting_at("a", 2)
        self.assertTrue(one < two and one <= one and two > one and two >= two and one != two and one != 1)
        self.assertEqual(({one, copy.copy(one), copy.deepcopy(one)}, str(one), m.Counter.default()), ({one}, "a=1", m.Counter.ZERO()))
        self.assertEqual(repr(one), 'Counter { total: 1, name: "a", limit: None }')
        self.assertEqual((list(m.Countdown(2)), list(m.Words("a" + " b")), list(m.Desk("x").drawer())), ([2, 1], ["a", "b"], ["x"]))

    def test_a_handle_has_one_owner(self):
        self.assertRaises(TypeError, copy.copy, m.Bus())
        self.assertRaises(TypeError, m.Bus().__init__)
        self.assertRaises(TypeError, pickle.dumps, m.Counter(""))

    def test_lists_of_objects(self):
        (_, a), (index, b) = m.parse_counters("a=1,b=2")
        self.assertEqual((index, m.total_of([a, b], a), m.merge(m.Counter.starting_at("", n) for n in range(4))), (1, 4, 6))
        self.assertRaises((ValueError, RuntimeError), m.merge, [a, a])
        self.assertEqual(a.total(), 1)

    def test_variants(self):
        circle = m.unit_circle()
        self.assertIsInstance(circle, m.Shape.Circle)
        group = m.Shape.Group([circle, m.Shape.Empty(), m.Shape.Tally(m.Counter("c"), 3)])
        self.assertEqual((group.count(), group._0[0].radius, group._0[2]._0.name), (2, 1, "c"))
        group.erase()
        self.assertIs(type(group), m.Shape.Empty)

    def test_use_after_close_or_move(self):
        with m.Counter("a") as closed:
            closed.add(1)
        moved = m.Counter("b")
        moved.finish()
        for gone in (closed, moved, m.Counter.__new__(m.Counter)):
            self.assertRaises(ValueError, gone.total)
            self.assertRaises(ValueError, m.Counter("c").absorb, gone)
            self.assertIn("<Counter", repr(gone))
            gone.close()

    def test_aliasing(self):
        counter = m.Counter("a")
        self.assertRaises(RuntimeError, counter.absorb, counter)
        self.assertRaises(RuntimeError, counter.update, lambda _: counter.total())
        counter.update(lambda total: counter.close() or total)
        self.assertRaises(ValueError, counter.total)

    def test_a_borrow_keeps_its_owner(self):
        desk = m.Desk("pen")
        items = desk.drawer().items()
        self.assertRaises(RuntimeError, desk.clear)
        del desk
        gc.collect()
        self.assertEqual(list(items), ["pen"])

    def test_threads(self):
        counter, local, tally = m.Counter("a"), m.Local(4), m.Tally()
        clashes = []
        counter.update(lambda _: clashes.append(on_another_thread(lambda: counter.add(1))) or 0)
        tally.hold(lambda: clashes.append(on_another_thread(tally.bump)))
        clashes.append(on_another_thread(local.get))
        self.assertEqual([type(clash) for clash in clashes], [RuntimeError] * 3)
        self.assertEqual((on_another_thread(tally.bump), local.get()), (1, 4))
        box = [m.Local(1)]
        on_another_thread(box.clear)
        self.assertEqual((m.Local(2).get(), m.stray_drops()), (2, 0))


class Callbacks(unittest.TestCase):
    def test_closures(self):
        seen = []
        m.repeat(2, seen.append)
        self.assertEqual((seen, m.apply(abs, -1), m.map_words("a b", str.upper), m.on_thread(lambda n: n + 1)), ([0, 1], 1, ["A", "B"], 21))
        self.assertEqual(m.move_point(m.Point(1, 2), lambda p: m.Point(p.y, p.x)), m.Point(2, 1))
        self.assertEqual((m.trade(lambda counter: counter), m.trade(lambda _: None)), (7, None))
        self.assertEqual(m.filled(2, lambda data: data.__setitem__(1, 9)), b"\0\x09")
        self.assertRaises(TypeError, m.apply, 1, 1)

    def test_an_exception_reaches_the_caller(self):
        error = KeyboardInterrupt()

        def fail(*_):
            raise error

        for call in (lambda: m.apply(fail, 1), lambda: m.on_thread(fail)):
            with self.assertRaises(KeyboardInterrupt) as caught:
                call()
            self.assertIs(caught.exception, error)
        self.assertRaises(OverflowError, m.apply, lambda n: 2**31, 1)
        self.assertRaises(ValueError, m.filled, 2, lambda data: data.append(1))

    def test_an_exception_becomes_err(self):
        def overflow():
            raise m.MathError(m.MathError.Overflow)

        self.assertEqual((m.attempt(lambda: 1), m.attempt(overflow), m.attempt(lambda: m.divide(1, 0))), ("Ok(1)", "Err(Overflow)", "Err(DivisionByZero)"))

    def test_a_lent_object_is_closed_afterwards(self):
        desk, lent = m.Desk("a"), []
        desk.with_drawer(lambda drawer: lent.append(drawer) or drawer.put("b"))
        self.assertRaises(ValueError, lent[0].count)
        self.assertEqual(desk.drawer().count(), 2)

    def test_traits(self):
        class Loud(Echo):
            def greeting(self):
                return "HI"

        self.assertEqual((m.introduce(Echo()), m.introduce(Loud())), ("I am echo", "HI"))
        self.assertRaises(TypeError, m.Listener)
        self.assertRaises(TypeError, m.introduce, object())

    def test_rust_keeps_one_until_it_drops_it(self):
        bus, echo = m.Bus(), Echo()
        alive = weakref.ref(echo)
        bus.subscribe(echo)
        bus.set_filter(lambda event: event != "noise")
        del echo
        gc.collect()
        self.assertEqual((bus.publish("noise"), bus.publish("go"), alive().events), ([], ["echo"], [("go", [1, 2])]))
        del bus
        self.assertIsNone(alive())


# This one is dropped while Python exits.
LAST = m.Bus()
LAST.subscribe(Echo())

unittest.main()

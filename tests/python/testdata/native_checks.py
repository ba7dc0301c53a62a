import array
import copy
import ctypes
import gc
import inspect
import math
import sys
import unittest
import warnings
import weakref

import native as m

REFUSED = (TypeError, ValueError)


class Integers(unittest.TestCase):
    def test_limits_pass(self):
        self.assertEqual(m.widen(255, -128, 2**64 - 1, -5), 122.0 + 2**64)

    def test_out_of_range_is_refused_by_name(self):
        for name, values in {"a": (256, 0, 0, 0), "b": (0, -129, 0, 0), "c": (0, 0, -1, 0), "d": (0, 0, 0, 2**63)}.items():
            with self.assertRaisesRegex(OverflowError, f"^{name} must be from"):
                m.widen(*values)

    def test_a_float_is_not_an_integer(self):
        self.assertRaises(ctypes.ArgumentError, m.widen, 1.5, 0, 0, 0)

    def test_an_alias_takes_its_own_instances(self):
        self.assertEqual((m.twice(4), m.twice(m.Meters(5))), (8, 10))
        self.assertRaises(OverflowError, m.twice, 65536)

    def test_char(self):
        self.assertEqual((m.next_byte(b"a"), m.next_byte(97)), (98, 98))
        self.assertEqual((m.next_char("a"), m.next_char(m.CRAB)), (98, 0x1F981))
        self.assertRaises(ValueError, m.next_char, 0xD800)
        self.assertRaises(OverflowError, m.next_char, 0x110000)


class Records(unittest.TestCase):
    def test_construction_equality_and_repr(self):
        self.assertEqual(m.Point(1, y=2), m.Point(x=1, y=2))
        self.assertNotEqual(m.Point(1, 2), m.Point(1, 3))
        self.assertNotEqual(m.Point(), 0)
        self.assertEqual(repr(m.Point(y=2)), "Point(x=0.0, y=2.0)")
        self.assertEqual(copy.deepcopy(m.Point(3, 4)), m.Point(3, 4))

    def test_a_wrong_field_is_refused(self):
        self.assertRaises(TypeError, m.Point, z=1)
        self.assertRaises(TypeError, m.Point, 1, x=1)
        self.assertRaises(TypeError, m.Point, 1, 2, 3)
        self.assertRaises(AttributeError, setattr, m.Point(), "z", 1)

    def test_fields_are_checked(self):
        for error, fields in [
            (OverflowError, {"small": 256}), (OverflowError, {"bytes": [1, 256]}), (OverflowError, {"wide": 2**127}),
            (ValueError, {"mode": 1}), (ValueError, {"modes": [7, 8]}), (ValueError, {"letter": 0xDFFF}),
            (ValueError, {"name": b"123456789"}), (TypeError, {"title": "str"}), (TypeError, {"next": m.Point()}),
        ]:
            with self.subTest(fields):
                self.assertRaises(error, m.Record, **fields)

    def test_fields_read_natively(self):
        r = m.Record(mode=7, wide=-(2**127), name=b"a long 8", bytes=b"\0\1", Point=(1, 2), title=b"t", µ=3)
        r.name = b"abc"
        self.assertIs(r.mode, m.Mode.On)
        self.assertEqual((r.wide, r.name, bytes(r.bytes), r.Point, r.title, r.µ), (m.LOWEST, b"abc", b"\0\1\0\0", m.Point(1, 2), b"t", 3))
        self.assertIn("next=None", repr(r))

    def test_a_record_keeps_what_it_points_to(self):
        r = m.Record(wide=2**100, mode=m.Mode.On, title=b"x" * int("300"), step=lambda n: n + 9, µ=1, next=m.Record(small=6))
        gc.collect()
        _ = [b"\0" * 300 for _ in range(100)], [m.Record() for _ in range(100)]
        self.assertEqual(m.record_total(r), 2**100 + 7 + 300 + 10 + 1)
        self.assertEqual(r.next.contents.small, 6)

    def test_a_union_does_not_follow_a_member_that_it_may_not_hold(self):
        self.assertIn("int=1", repr(m.Number(int=1)))
        self.assertEqual(m.Number(float=1.0), m.Number(int=0x3F800000))

    def test_raised_alignment(self):
        lines = [m.Line(n) for n in range(20)] + [m.line_make(20)]
        self.assertEqual({ctypes.addressof(line) % 64 for line in lines}, {0})
        self.assertEqual([m.line_value(line) for line in lines], list(range(21)))
        room = m.Line.from_buffer(bytearray(200), 0)
        self.assertRaises(REFUSED, m.line_value, m.Line.from_address(ctypes.addressof(room) | 8))

    def test_a_withheld_function_says_why(self):
        with self.assertRaisesRegex(NotImplementedError, "cannot pass `Line` by value"):
            m.line_take(m.Line())

    def test_an_opaque_type_comes_only_from_rust(self):
        self.assertRaises(TypeError, m.Engine)
        engine = m.engine_new(4)
        self.assertEqual(m.engine_power(engine), 4)
        self.assertRaises(REFUSED, m.point_scale, engine, 1)
        self.assertRaisesRegex(ValueError, "null", m.engine_power, type(engine)())
        m.engine_free(engine)


class Enums(unittest.TestCase):
    def test_members(self):
        self.assertIs(m.mode_usual(), m.Mode.On)
        self.assertEqual((m.mode_number(m.Mode.None_), m.mode_number(7)), (9, 7))
        self.assertRaisesRegex(ValueError, "^mode must be a Mode", m.mode_number, 8)
        self.assertRaises(ValueError, m.Mode, 256)
        self.assertRaises(REFUSED, m.mode_number, m.Shape_Tag.Empty)

    def test_an_unknown_value_still_reads(self):
        r = m.Record.from_buffer_copy(b"\0\x63".ljust(ctypes.sizeof(m.Record), b"\0"))
        self.assertEqual((type(r.mode), r.mode, r.mode.name), (m.Mode, 99, "unknown(99)"))
        self.assertIn("99", repr(r))

    def test_out_parameter(self):
        out = m.Mode.ctype()()
        m.mode_read(out)
        self.assertEqual(out.value, m.Mode.None_)

    def test_flags(self):
        self.assertEqual(m.access_flip(m.Access.READ | m.Access.SIGN), m.Access.WRITE | 0x7C)
        self.assertEqual((type(m.access_flip(0)), m.access_flip(~m.Access.READ) & 3, m.Access.BOTH), (m.Access, 1, 3))
        self.assertRaises(OverflowError, m.access_flip, 256)

    def test_variants(self):
        shape = m.shape_unit()
        self.assertIs(shape.tag, m.Shape_Tag.Circle)
        self.assertEqual(shape, m.Shape.Circle(m.Point(1, 2), radius=1))
        self.assertEqual(repr(shape), "Shape.Circle(center=Point(x=1.0, y=2.0), radius=1.0)")
        shape.Circle.radius = 3
        self.assertEqual(m.shape_measure(shape), 3)
        with self.assertRaisesRegex(AttributeError, "is Circle, not Label"):
            shape.Label
        shape.Label = m.Shape_Label_Body(b"x" * int("40"))
        gc.collect()
        self.assertEqual((m.shape_measure(shape), m.shape_measure(m.Shape.Empty())), (40, -1))

    def test_a_tag_inside_the_bodies(self):
        small = m.Small(Pair=m.Small_Pair_Body(1, 300))
        self.assertEqual((small.tag, m.small_sum(small), repr(small)), (1, 301, "Small.Pair(_0=1, _1=300)"))
        self.assertEqual(m.Small(tag=m.Small_Tag.Nothing), m.Small.Nothing())


class Pointers(unittest.TestCase):
    def test_references(self):
        point = m.Point(1, 2)
        for given in (point, ctypes.byref(point), ctypes.pointer(point)):
            m.point_scale(given, 2)
        self.assertEqual((point.x, m.point_x(None), m.deref(5), m.key_last(b"abcd"), m.key_last([1, 2, 3, 4])), (8, -1, 5, 100, 4))
        for wrong in (None, ctypes.POINTER(m.Point)(), m.Packed(), ctypes.byref(m.Packed()), b"x" * 16, 1234, (m.Point * 0)()):
            self.assertRaises(REFUSED, m.point_scale, wrong, 2)
        self.assertRaises(REFUSED, m.key_last, b"abc")

    def test_rust_may_not_free_pythons_memory(self):
        self.assertRaisesRegex(REFUSED, "Rust frees it", m.point_free, m.Point())

    def test_buffers(self):
        floats = array.array("f", [1, 2])
        self.assertEqual(m.floats_address(floats), floats.buffer_info()[0])
        self.assertEqual((m.floats_sum([1, 2.5], 2), m.floats_sum((ctypes.c_float * 1)(4), 1)), (3.5, 4))
        data = bytearray(2)
        m.bytes_fill(data, 2)
        data.append(1)
        self.assertEqual(data, b"\7\7\1")
        for wrong in (array.array("d", [1]), array.array("i", [1]), b"1234", memoryview(floats * 2)[::2], "text"):
            self.assertRaises(REFUSED, m.floats_sum, wrong, 1)
        for wrong in (b"12", [1, 2]):
            self.assertRaises(REFUSED, m.bytes_fill, wrong, 2)

    def test_untyped(self):
        point, step = m.Point(), m.negator()
        self.assertEqual((m.echo(None), m.echo(2**47), m.echo(point), m.echo(step)), (None, 2**47, ctypes.addressof(point), step.value))

    def test_strings(self):
        self.assertEqual((m.text_length(b"four"), m.text_length(bytearray(b"ab")), m.texts_length([b"a", b"bc"], 2)), (4, 2, 3))
        self.assertEqual((m.text_static(True), m.text_static(False)), (b"static", None))
        self.assertRaisesRegex(REFUSED, "encode it", m.text_length, "text")
        self.assertRaises(REFUSED, m.text_free, b"Python's")

    def test_strings_that_rust_frees(self):
        out = m.c_char_pointer()
        m.text_out(out)
        for text in (m.text_new(), m.text_new_const(), out):
            self.assertEqual((text, bytes(text), m.text_length(text)), (b"owned", b"owned", 5))
            m.text_free(text)

    def test_text_with_a_length_is_not_read_to_a_nul(self):
        seen = []
        m.text_lend(lambda text, length: seen.append(text[:length]))
        self.assertEqual(seen, [b"a\0b"])


class Callbacks(unittest.TestCase):
    def test_any_callable(self):
        prototype = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_int32)
        for step in (abs, m.Step(abs), prototype(abs)):
            self.assertEqual(m.apply(step, -3), 3)
        self.assertEqual((m.apply(m.negator(), 3), m.negator()(3)), (3, -3))
        for wrong in (None, m.Step(), 5, m.point_maker()):
            self.assertRaises(REFUSED, m.apply, wrong, 1)

    def test_a_pointer_checks_its_arguments(self):
        self.assertRaises(OverflowError, m.negator(), 2**31)
        self.assertRaises(TypeError, m.negator())
        self.assertRaisesRegex(ValueError, "null", m.Step(), 1)

    def test_rust_may_keep_one(self):
        for wrap in (lambda function: function, m.Step):
            m.keep(wrap(lambda n: n + 1))
            gc.collect()
            self.assertEqual(m.run_kept(1), 2)
        m.keep(None)

    def test_release(self):
        def function(n):
            return n

        alive = weakref.ref(function)
        with m.Step(function) as step:
            del function
            self.assertEqual(m.apply(step, 2), 2)
        gc.collect()
        self.assertIsNone(alive())
        self.assertFalse(step)

    def test_arguments_and_results_are_converted(self):
        seen = []
        self.assertEqual(m.ask(lambda mode, point, text: seen.append((mode, point[0].y, text)) or text * 50), 100)
        self.assertEqual(seen, [(m.Mode.On, 2, b"hi")])
        self.assertIs(seen[0][0], m.Mode.On)

    def test_an_exception_reaches_the_caller(self):
        def fail(n):
            self.assertEqual(m.counter(), m.COUNTER)
            raise KeyError(n)

        with self.assertRaisesRegex(KeyError, "5"):
            m.apply(fail, 5)
        m.keep(fail)
        self.assertRaises(KeyError, m.run_kept, 1)
        self.assertRaises(KeyError, m.Step(fail), 1)
        self.assertRaises(OverflowError, m.apply, lambda n: 2**31, 0)
        self.assertRaises(TypeError, m.apply, lambda n: None, 0)
        self.assertEqual(m.apply(abs, -1), 1)

    def test_an_exception_on_rusts_thread_is_reported(self):
        reported = []
        self.addCleanup(setattr, sys, "excepthook", sys.excepthook)
        sys.excepthook = lambda kind, *_: reported.append(kind)
        self.assertEqual((m.run_on_thread(lambda n: n // 0), reported), (0, [ZeroDivisionError]))

    def test_a_result_that_ctypes_cannot_return(self):
        self.assertEqual((m.point_maker()(2), m.point_via(m.point_maker())), (m.Point(2, 1), 4))
        self.assertRaisesRegex(NotImplementedError, "cannot return its result", m.point_via, m.Point)


class Module(unittest.TestCase):
    def test_constants(self):
        self.assertEqual(
            (m.LIMIT, m.LOWEST, m.THIRD, m.FAR, m.YES, m.TEXT, m.C_TEXT, m.BYTES, m.GRID, m.OLD.x),
            (2**64 - 1, -(2**127), ctypes.c_float(1 / 3).value, -math.inf, True, 'a "b"\n\\é\u202e', b"x\xff", b"\0\"'", ((1, 2),), 4),
        )
        self.assertIs(m.USUAL, m.Mode.On)
        self.assertEqual((m.Point.ORIGIN, m.Point_ORIGIN), (m.Point(0, -0.5),) * 2)

    def test_statics(self):
        m.COUNTER += 2
        self.assertEqual((m.VERSION, m.counter(), m.HOME), (3, 7, m.Point(1, 2)))
        self.assertRaises(OverflowError, setattr, m, "COUNTER", 2**15)
        self.assertRaises(AttributeError, setattr, m, "VERSION", 4)

    def test_names(self):
        self.assertEqual((m.odd_symbol(), m.load_(lambda_=1, ctypes_=2, result=3)), (11, 6))

    def test_docs_stay_text(self):
        self.assertEqual(m.__doc__, 'What a Python user meets: "quotes", a back\\slash and """ three quotes.')
        self.assertEqual(m.Point.__doc__, 'A place. It ends in a quote: "')
        self.assertEqual(inspect.getdoc(m.old_counter), 'The result should be used.\n\nDeprecated: use "counter"')

    def test_deprecation(self):
        for use, message in ((m.old_counter, 'use "counter"'), (lambda: m.OldPoint(1), "use Point")):
            with self.assertWarnsRegex(DeprecationWarning, message) as caught:
                use()
            self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertEqual(m.old_point().x, 1)


unittest.main()

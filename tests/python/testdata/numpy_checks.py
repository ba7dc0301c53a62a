import ctypes
import unittest

import native as m
import numpy


class Numpy(unittest.TestCase):
    def test_a_dtype_has_rusts_layout(self):
        for cls in (m.Point, m.Packed, m.Line, m.Small):
            self.assertEqual(numpy.dtype(cls).itemsize, ctypes.sizeof(cls))
        self.assertEqual(numpy.dtype(m.Packed).fields["b"][1], 1)

    def test_numpy_sees_ctypes_memory(self):
        points = (m.Point * 2)()
        for view in (numpy.ctypeslib.as_array(points), numpy.ctypeslib.as_array(ctypes.cast(points, ctypes.POINTER(m.Point)), (2,))):
            view["y"] += 2
        self.assertEqual(points[1].y, 4)

    def test_frombuffer_needs_no_format(self):
        for cls in (m.Packed, m.Line, m.Small):
            values = (cls * 2)()
            self.assertEqual(numpy.frombuffer(values, dtype=cls).ctypes.data, ctypes.addressof(values))

    def test_rust_sees_numpy_memory(self):
        points = numpy.zeros(3, dtype=m.Point)
        m.points_shift(points, 3)
        self.assertEqual(points["x"].tolist(), [1, 1, 1])
        floats = numpy.ones((2, 2), dtype=numpy.float32)
        self.assertEqual(m.floats_address(floats), floats.ctypes.data)
        floats.flags.writeable = False
        self.assertEqual(m.floats_address(floats), floats.ctypes.data)
        self.assertEqual(m.widen(numpy.uint8(1), numpy.int64(2), 0, 0), 3)

    def test_a_wrong_array_is_refused(self):
        for wrong in (numpy.ones(4), numpy.ones(4, dtype=">f4"), numpy.ones(4, dtype=numpy.float32)[::2]):
            self.assertRaises((TypeError, ValueError), m.floats_sum, wrong, 1)
        self.assertRaises(TypeError, m.points_shift, numpy.zeros(1, dtype="i8,i8"), 1)


unittest.main()

"""Runs the conversions and borrows that the showcase does not have."""

import sys
import unittest

import odd


class Odd(unittest.TestCase):
    def test_disguised_types_round_trip(self):
        got = odd.echo((-2, 5), {"a": "é"}, "a/b", [b"\1\2", [3, 4]])
        self.assertEqual(got, ((-2, 5), [("a", "é")], "a/b", [b"\1\2", b"\3\4"]))
        self.assertEqual(odd.disguised(1, 1, (2, 3), (4, 5), -9, (0, 1)), (1, (2, 3), (4, 5), -1))
        self.assertRaisesRegex(ValueError, "zero", odd.disguised, 0, 1, (0, 0), (0, 0), 0, (0, 1))
        self.assertRaisesRegex(ValueError, "nanoseconds", odd.disguised, 1, 1, (0, 10**9), (0, 0), 0, (0, 1))

    def test_a_refused_call_moves_nothing(self):
        first, second = odd.Solid.from_elsewhere(), odd.Solid.from_elsewhere()
        self.assertRaises(ValueError, odd.label, [(first, 1), (second, 0)])
        self.assertEqual(odd.label([(first, 1), (second, 1)]), 2)
        self.assertRaisesRegex(ValueError, "moved", first.area)

    def test_only_a_builder_returns_itself(self):
        solid = odd.Solid.from_elsewhere()
        self.assertIs(solid.chain_again().chain_or_fail(), solid)
        self.assertIsNot(solid.other(), solid)

    def test_borrows_outlive_what_was_lent(self):
        spans = list(odd.words([c * 100 for c in "ab"]))
        two = spans[1].with_("c" * 100).rest("").two()
        del spans
        self.assertEqual(two.text(), "c" * 100)
        self.assertEqual(list(odd.mapped(lambda n: n + 1, bytes([1, 2]))), [2, 3])

    def test_an_associated_type_borrows_its_owner(self):
        owner = odd.Owner("mine")
        loan = owner.loan()
        self.assertRaisesRegex(RuntimeError, "borrowed", setattr, owner, "_0", "other")
        del owner
        self.assertEqual(loan.text, "mine")

    def test_a_loan_ends_with_its_callback(self):
        kept = []

        def borrower(span):
            kept.extend([span, span.text])
            self.assertRaisesRegex(RuntimeError, "only lent", span.clone)

        odd.lend("lent", borrower)
        self.assertEqual(kept[1], "lent")
        self.assertRaisesRegex(ValueError, "has returned", getattr, kept[0], "text")

    def test_an_iterator_of_results_raises(self):
        numbers = odd.numbers("1 x 3")
        self.assertEqual(next(numbers), 1)
        self.assertRaises(odd.ParseIntError, next, numbers)
        self.assertEqual(list(numbers), [3])

    def test_no_local_hides_an_error_class(self):
        self.assertRaisesRegex(odd.error, "lower case", odd.fail_in_lower_case)

    def test_a_default_calls_the_foreign_method(self):
        class Square(odd.Area):
            def area(self):
                return 4.0

        self.assertEqual(odd.twice(Square()), 8.0)
        self.assertEqual(odd.Solid.from_elsewhere().twice(), 2.0)

    def test_a_foreign_method_lends_text(self):
        class Changing(odd.Named):
            names = iter(["one", "two"])

            def name(self):
                return next(self.names)

        self.assertEqual(odd.names(Changing()), "one two plain")


odd.load(sys.argv.pop())
unittest.main()

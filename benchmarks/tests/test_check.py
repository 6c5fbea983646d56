"""The reader and the judge, on a problem whose answer is known."""

import math
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

import numpy as np
import scipy.sparse as sp

from harness import check, problem, qps

# Maximise 7 + 4x + 4y - x^2 - y^2 with 1 <= x + y <= 2 and y <= 0.5.
TEXT = """NAME
OBJSENSE
    MAX
ROWS
 N  gain
 G  a row
COLUMNS
    x one     gain      4              a row     1
    y         gain      4              a row     1
RHS
    rhs       gain      -7             a row     1
RANGES
    range     a row     1
BOUNDS
 MI bound     y
 UP bound     y         0.5
QUADOBJ
    x one     x one     -2
    y         y         -2
ENDATA
"""
X, Y = np.array([1.5, 0.5]), np.array([1.0])


def sample() -> problem.Problem:
    """Read, saved and loaded again, as the harness does it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sample.qps")
        path.write_text(TEXT, encoding="utf-8")
        problem.save(qps.read(path), Path(folder))
        return problem.load(Path(folder))


class CheckTest(unittest.TestCase):
    def test_reads_fixed_columns_ranges_and_bounds(self) -> None:
        read = sample()
        self.assertEqual([*read.row_lower, *read.row_upper], [1, 2])
        self.assertEqual([*read.lower, *read.upper], [0, -math.inf, math.inf, 0.5])

    def test_accepts_the_answer_only_at_its_optimum(self) -> None:
        verdict = check.judge(sample(), X, Y)
        self.assertEqual(verdict, check.Verdict(12.5, 0, 0, 0))
        self.assertTrue(verdict.accepts(12.5))
        self.assertFalse(verdict.accepts(12.502))

    def test_each_residual_rejects_by_itself(self) -> None:
        outside = check.judge(sample(), np.array([2.0, 0.5]), np.zeros(1))
        wrong_multiplier = check.judge(sample(), X, 2 * Y)
        slack_row = check.judge(sample(), np.array([1.0, 0.5]), 2 * Y)
        self.assertAlmostEqual(outside.primal, 0.5 / 3.5)
        self.assertAlmostEqual(wrong_multiplier.dual, 1 / 5)
        self.assertAlmostEqual(slack_row.complementarity, 0.5 / 2.5)
        self.assertFalse(any(v.accepts() for v in (outside, wrong_multiplier, slack_row)))

    def test_rejects_nan_and_a_wrong_length(self) -> None:
        self.assertFalse(check.judge(sample(), X, np.array([math.nan])).accepts())
        self.assertFalse(check.judge(sample(), X[:1], Y).accepts())

    def test_recovers_multipliers(self) -> None:
        self.assertAlmostEqual(check.best_multipliers(sample(), X)[0], 1)

    def test_l1_holds_zero_only_while_it_outweighs_the_loss(self) -> None:
        # At x = 0 the loss has the slope -1/2 in each variable.
        free = replace(sample(), linear=np.zeros(2), row_lower=np.array([-1.0]))
        for weight, stationary in ((0.5, True), (0.4, False)):
            fit = problem.RobustFit(sp.eye_array(2, format="csr"), np.ones(2), weight)
            verdict = check.judge(replace(free, fit=fit), np.zeros(2), np.zeros(1))
            self.assertEqual(verdict.accepts(), stationary)

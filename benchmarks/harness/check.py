"""The one judge of every solver's answer: relative first-order residuals on the original data."""

import math
from dataclasses import dataclass

import numpy as np
import scipy.optimize  # type: ignore[import-untyped]

from harness.problem import Problem, Vector

TOLERANCE = 1e-6
OPTIMUM_TOLERANCE = 1e-4


@dataclass(frozen=True)
class Verdict:
    objective: float
    primal: float
    dual: float
    complementarity: float

    def accepts(self, optimum: float | None = None) -> bool:
        """With the known optimum of a convex problem, the objective must match it as well."""
        if not np.max([self.primal, self.dual, self.complementarity]) <= TOLERANCE:
            return False
        if optimum is None:
            return True
        return abs(self.objective - optimum) <= OPTIMUM_TOLERANCE * (1 + abs(optimum))


def judge(problem: Problem, x: Vector, y: Vector) -> Verdict:
    """y has the sign for which gradient + matrix' y is a normal of the box."""
    fits = x.shape == problem.lower.shape and y.shape == problem.row_lower.shape
    if not (fits and np.isfinite(x).all() and np.isfinite(y).all()):
        return Verdict(math.nan, math.inf, math.inf, math.inf)
    with np.errstate(over="ignore", invalid="ignore"):
        objective, parts = _objective_and_gradient_parts(problem, x)
        unit = 1 + max(_peak(part) for part in parts)
        slope = (sum(parts) + problem.matrix.T @ y) / unit
        if problem.fit:
            weight = problem.fit.l1 / unit
            slope += np.clip(x - slope, -weight, weight)
        box, rows = _box_room(problem, x), _row_room(problem, x)
        pull = -y * _row_peaks(problem) / unit
        return Verdict(
            objective=problem.sense * objective,
            primal=_peak(np.concatenate([box.violation(), rows.violation()])),
            dual=_peak(box.allow(slope)),
            complementarity=_peak(rows.allow(pull)),
        )


def best_multipliers(problem: Problem, x: Vector) -> Vector:
    """Multipliers for a solver that returns none, by least squares on the active set."""
    rows, box = _row_room(problem, x), _box_room(problem, x)
    normals = np.hstack([problem.matrix.toarray().T, np.eye(len(x))])
    lowest = np.where(np.concatenate([rows.below, box.below]) <= TOLERANCE, -np.inf, 0)
    highest = np.where(np.concatenate([rows.above, box.above]) <= TOLERANCE, np.inf, 0)
    active = lowest < highest
    multipliers = np.zeros(len(active))
    if active.any():
        gradient = problem.hessian @ x + problem.linear
        signs = (lowest[active], highest[active])
        fit = scipy.optimize.lsq_linear(normals[:, active], -gradient, signs, "bvls", tol=1e-14)
        multipliers[active] = fit.x
    return multipliers[: len(rows.below)]


@dataclass(frozen=True)
class _Room:
    """The relative distances down to a lower bound and up to an upper one."""

    below: Vector
    above: Vector

    def allow(self, descent: Vector) -> Vector:
        """How much of a step against `descent` fits between the bounds."""
        return np.minimum(np.maximum(descent, -self.above), self.below)

    def violation(self) -> Vector:
        return self.allow(np.zeros(len(self.below)))


def _box_room(problem: Problem, x: Vector) -> _Room:
    size = 1 + np.abs(x)
    return _Room((x - problem.lower) / size, (problem.upper - x) / size)


def _row_room(problem: Problem, x: Vector) -> _Room:
    value, size = problem.matrix @ x, 1 + abs(problem.matrix) @ np.abs(x)
    return _Room((value - problem.row_lower) / size, (problem.row_upper - value) / size)


def _row_peaks(problem: Problem) -> Vector:
    entries = problem.matrix.tocoo()
    peaks = np.zeros(len(problem.row_lower))
    np.maximum.at(peaks, entries.row, np.abs(entries.data))
    return peaks


def _objective_and_gradient_parts(problem: Problem, x: Vector) -> tuple[float, list[Vector]]:
    curved = problem.hessian @ x
    value = problem.constant + x @ (problem.linear + curved / 2)
    parts = [problem.linear, curved]
    if fit := problem.fit:
        miss = fit.features @ x - fit.target
        value += np.log1p(miss**2).sum() / 2 + fit.l1 * np.abs(x).sum()
        parts.append(fit.features.T @ (miss / (1 + miss**2)))
    return float(value), parts


def _peak(values: Vector) -> float:
    return float(np.abs(values).max(initial=0))

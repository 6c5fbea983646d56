"""The robust regression family: a Cauchy loss with l1, on a box, under sparse equalities."""

import json
from pathlib import Path

import numpy as np
import scipy.io  # type: ignore[import-untyped]
import scipy.sparse as sp  # type: ignore[import-untyped]

from harness.problem import Problem, RobustFit

BOUND = 5.0


def generate(size: int) -> Problem:
    """Plants a signal with a tenth of its entries nonzero, and spoils a tenth of the samples."""
    random = np.random.default_rng(size)

    def scattered(rows: int, entries: int) -> sp.csr_array:
        count = rows * entries
        places = (np.repeat(np.arange(rows), entries), random.integers(size, size=count))
        return sp.csr_array((random.normal(size=count), places), shape=(rows, size))

    signal = random.uniform(-2, 2, size) * (random.random(size) < 0.1)
    features, matrix = scattered(2 * size, 5), scattered(max(size // 100, 1), 10)
    noise = random.normal(size=2 * size) * np.where(random.random(2 * size) < 0.1, 20, 0.1)
    return Problem(
        hessian=sp.csr_array((size, size)),
        linear=np.zeros(size),
        matrix=matrix,
        lower=np.full(size, -BOUND),
        upper=np.full(size, BOUND),
        row_lower=matrix @ signal,
        row_upper=matrix @ signal,
        fit=RobustFit(features, features @ signal + noise, l1=0.3),
    )


def write_model(problem: Problem, path: Path) -> None:
    """Writes dpadmm's model file, with its data beside it."""
    if problem.fit is None:
        raise ValueError("not a regression problem")
    scipy.io.mmwrite(path.with_name("X.mtx"), problem.fit.features, symmetry="general")
    scipy.io.mmwrite(path.with_name("A.mtx"), problem.matrix, symmetry="general")
    np.save(path.with_name("y.npy"), problem.fit.target)
    np.save(path.with_name("d.npy"), problem.row_lower)
    h = {"type": "l1", "weight": problem.fit.l1, "lower": -BOUND, "upper": BOUND}
    model = {
        "blocks": [{"name": "w", "size": len(problem.linear), "h": h}],
        "f": [{"type": "loss", "loss": "cauchy", "scale": 1, "matrix": "X.mtx", "target": "y.npy"}],
        "constraints": {"A": "A.mtx", "d": "d.npy"},
    }
    path.write_text(json.dumps(model), encoding="utf-8")

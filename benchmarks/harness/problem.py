"""A problem as arrays, and the folder of raw little-endian files that Python and Java share."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import scipy.sparse as sp  # type: ignore[import-untyped]
from numpy.typing import NDArray

Vector = NDArray[np.float64]
VECTORS = ("linear", "lower", "upper", "row_lower", "row_upper")


@dataclass(frozen=True)
class RobustFit:
    """The terms sum(log(1 + r^2)) / 2 with r = features x - target, and l1 * sum(|x|)."""

    features: sp.csr_array
    target: Vector
    l1: float


@dataclass(frozen=True)
class Problem:
    """A minimisation. The user's objective is `sense` times the one stated here."""

    hessian: sp.csr_array
    linear: Vector
    matrix: sp.csr_array
    lower: Vector
    upper: Vector
    row_lower: Vector
    row_upper: Vector
    constant: float = 0.0
    sense: float = 1.0
    fit: RobustFit | None = None

    @property
    def start(self) -> Vector:
        """The point of the box nearest zero, where dpadmm starts by default."""
        return np.clip(np.zeros(len(self.linear)), self.lower, self.upper)


def read_vector(path: Path) -> Vector:
    return np.fromfile(path, dtype="<f8")


def write_vector(path: Path, values: Vector) -> None:
    np.asarray(values, dtype="<f8").tofile(path)


def save(problem: Problem, folder: Path) -> None:
    """Writes the scalars last: their presence marks the folder as complete."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in VECTORS:
        write_vector(folder / name, getattr(problem, name))
    _write_matrix(folder / "hessian", problem.hessian)
    _write_matrix(folder / "matrix", problem.matrix)
    scalars = [problem.constant, problem.sense]
    if problem.fit:
        _write_matrix(folder / "features", problem.fit.features)
        write_vector(folder / "target", problem.fit.target)
        scalars.append(problem.fit.l1)
    write_vector(folder / "scalars", np.array(scalars))


def is_saved(folder: Path) -> bool:
    return (folder / "scalars").exists()


def load(folder: Path) -> Problem:
    vectors = {name: read_vector(folder / name) for name in VECTORS}
    columns = len(vectors["linear"])
    constant, sense, *l1 = read_vector(folder / "scalars").tolist()
    fit = None
    if l1:
        features = _read_matrix(folder / "features", columns)
        fit = RobustFit(features, read_vector(folder / "target"), l1[0])
    return Problem(
        hessian=_read_matrix(folder / "hessian", columns),
        matrix=_read_matrix(folder / "matrix", columns),
        constant=constant,
        sense=sense,
        fit=fit,
        **vectors,
    )


def _write_matrix(path: Path, matrix: sp.csr_array) -> None:
    matrix.indptr.astype("<i4").tofile(path.with_suffix(".start"))
    matrix.indices.astype("<i4").tofile(path.with_suffix(".column"))
    write_vector(path.with_suffix(".value"), matrix.data)


def _read_matrix(path: Path, columns: int) -> sp.csr_array:
    start = np.fromfile(path.with_suffix(".start"), dtype="<i4")
    column = np.fromfile(path.with_suffix(".column"), dtype="<i4")
    value = read_vector(path.with_suffix(".value"))
    return sp.csr_array((value, column, start), shape=(len(start) - 1, columns))

"""Reads clean QPS files, so that the check does not rest on dpadmm's own reader."""

import gzip
import math
from collections import defaultdict
from itertools import pairwise
from pathlib import Path

import numpy as np
import scipy.sparse as sp  # type: ignore[import-untyped]

from harness.problem import Problem, Vector

Sections = dict[str, list[list[str]]]
Entry = tuple[int, int, float]
TRIANGLES = ("QUADOBJ", "QSECTION")
KNOWN = {"NAME", "OBJSENSE", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "QMATRIX", "ENDATA"}
FIELD_STARTS = (1, 4, 14, 24, 39, 49, 61)


def read(path: Path) -> Problem:
    """Tries free format, then fixed columns, which allow spaces in names."""
    content = path.read_bytes()
    text = (gzip.decompress(content) if path.suffix == ".gz" else content).decode("latin-1")
    try:
        return _Model(_sections(text, fixed=False)).problem()
    except (LookupError, ValueError):
        return _Model(_sections(text, fixed=True)).problem()


def _sections(text: str, fixed: bool) -> Sections:
    sections: Sections = defaultdict(list)
    current: list[list[str]] = []
    for line in text.splitlines():
        if line.startswith("*") or not line.strip():
            continue
        if line[0] in " \t":
            current.append(_columns(line) if fixed else line.split())
            continue
        name, *rest = line.split()
        if name not in KNOWN and name not in TRIANGLES:
            raise ValueError(f"the harness cannot read the section {name}")
        current = sections[name]
        if name == "OBJSENSE" and rest:
            current.append(rest)
    return sections


def _columns(line: str) -> list[str]:
    fields = (line[a:b].strip() for a, b in pairwise(FIELD_STARTS))
    return [field for field in fields if field]


def _pairs(fields: list[str]) -> list[tuple[str, float]]:
    """The (row, value) pairs of a line, after the leading name if it has one."""
    tail = fields[len(fields) % 2 :]
    return [(tail[k], float(tail[k + 1])) for k in range(0, len(tail), 2)]


def _sparse(entries: list[Entry], rows: int, columns: int) -> sp.csr_array:
    table = np.array(entries, dtype=float).reshape(-1, 3)
    places = (table[:, 0].astype(int), table[:, 1].astype(int))
    return sp.csr_array((table[:, 2], places), shape=(rows, columns))


def _sides(intervals: list[tuple[float, float]]) -> tuple[Vector, Vector]:
    table = np.array(intervals, dtype=float).reshape(-1, 2)
    table = np.where(np.abs(table) >= 1e20, np.copysign(np.inf, table), table)
    return table[:, 0], table[:, 1]


class _Model:
    def __init__(self, sections: Sections) -> None:
        self.sections = sections
        self.kinds = {name: kind for kind, name in sections["ROWS"]}
        self.objective = next((name for name, kind in self.kinds.items() if kind == "N"), "")
        constraints = (name for name, kind in self.kinds.items() if kind != "N")
        self.rows = {name: i for i, name in enumerate(constraints)}
        names = dict.fromkeys(fields[0] for fields in sections["COLUMNS"])
        self.columns = {name: j for j, name in enumerate(names)}
        self.rhs = self._row_values("RHS")

    def problem(self) -> Problem:
        size = len(self.columns)
        sense = -1.0 if any(f[0].startswith("MAX") for f in self.sections["OBJSENSE"]) else 1.0
        linear = np.zeros(size)
        entries: list[Entry] = []
        for fields in self.sections["COLUMNS"]:
            for row, value in _pairs(fields):
                if row == self.objective:
                    linear[self.columns[fields[0]]] = value
                elif self.kinds[row] != "N":
                    entries.append((self.rows[row], self.columns[fields[0]], value))
        return Problem(
            sense * _sparse(self._hessian(), size, size),
            sense * linear,
            _sparse(entries, len(self.rows), size),
            *_sides(self._bounds()),
            *_sides(self._row_bounds()),
            constant=-sense * self.rhs.get(self.objective, 0.0),
            sense=sense,
        )

    def _row_values(self, section: str) -> dict[str, float]:
        values = dict(pair for fields in self.sections[section] for pair in _pairs(fields))
        if unknown := values.keys() - self.kinds.keys():
            raise ValueError(f"{section} names the unknown rows {sorted(unknown)}")
        return values

    def _hessian(self) -> list[Entry]:
        def entries(*sections: str) -> list[Entry]:
            lines = (fields for section in sections for fields in self.sections[section])
            return [(self.columns[a], self.columns[b], float(value)) for a, b, value in lines]

        half = entries(*TRIANGLES)
        return entries("QMATRIX") + half + [(j, i, value) for i, j, value in half if i != j]

    def _row_bounds(self) -> list[tuple[float, float]]:
        ranges = self._row_values("RANGES")
        intervals = []
        for name in self.rows:
            side, kind = self.rhs.get(name, 0.0), self.kinds[name]
            width = ranges.get(name, 0.0 if kind == "E" else math.inf)
            other = side + {"E": width, "G": abs(width), "L": -abs(width)}[kind]
            intervals.append((min(side, other), max(side, other)))
        return intervals

    def _bounds(self) -> list[tuple[float, float]]:
        intervals = [(0.0, math.inf)] * len(self.columns)
        for kind, *fields in self.sections["BOUNDS"]:
            value = float(fields.pop()) if kind in {"LO", "UP", "FX"} else math.inf
            j = self.columns[fields[-1]]
            low, high = intervals[j]
            intervals[j] = {
                "LO": (value, high),
                "UP": (low, value),
                "FX": (value, value),
                "MI": (-math.inf, high),
                "PL": (low, math.inf),
                "FR": (-math.inf, math.inf),
            }[kind]
        return intervals

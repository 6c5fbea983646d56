"""A suite's results, appended to a file as they come so that a run can resume."""

import json
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

Record = dict[str, Any]
QUIET = {"case", "solver", "family", "variables", "sense", "infeasible", "converged", "stationary"}


def read(path: Path) -> list[Record]:
    """The latest record of each case and solver. A line that a crash cut short is left out."""
    latest: dict[tuple[str, str], Record] = {}
    for line in path.read_text(encoding="utf-8").splitlines() if path.exists() else []:
        try:
            record = json.loads(line)
        except json.JSONDecodeError:
            continue
        latest[record["case"], record["solver"]] = record
    return list(latest.values())


class Journal:
    def __init__(self, path: Path, stamp: Record, again: Collection[str] = ()) -> None:
        """`stamp` goes into every record. Old ones count only if its `rules` are the same."""
        self._path = path
        self._stamp = stamp
        self._done = {
            (record["case"], record["solver"]): record
            for record in read(path)
            if record["rules"] == stamp["rules"] and record["solver"] not in again
        }

    def measure(self, case: str, solver: str, measurement: Callable[[], Record]) -> Record:
        """Returns the stored record, or else measures and stores it."""
        if (case, solver) not in self._done:
            record = {"case": case, "solver": solver} | _outcome_of(measurement)
            print(_progress(record), flush=True)
            self._done[case, solver] = record | self._stamp
            with self._path.open("a", encoding="utf-8") as file:
                file.write("\n" + json.dumps(record | self._stamp))
        return self._done[case, solver]


def _outcome_of(measurement: Callable[[], Record]) -> Record:
    try:
        return measurement()
    except (ChildProcessError, MemoryError) as error:
        return {"outcome": "failed", "status": str(error)}


def _progress(record: Record) -> str:
    shown = {key: value for key, value in record.items() if key not in QUIET}
    facts = (f"{k}={v:.4g}" if isinstance(v, float) else f"{k}={v}" for k, v in shown.items())
    return f"{record['case']:22} {record['solver']:7} {' '.join(facts)}"

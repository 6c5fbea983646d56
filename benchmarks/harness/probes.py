"""The measurements that are no contest: reading, scale, start-up, blocks and solving again."""

import statistics
import subprocess
import sys
import time
from pathlib import Path

from harness import check, problem
from harness.cases import Case, generated
from harness.journal import Record
from harness.workspace import Workspace

BYTES_A_NONZERO = 40
BYTES_A_VARIABLE_OR_ROW = 300
HIGHS_READER = """
import json, sys, time, highspy
highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
began = time.perf_counter()
status = highs.readModel(sys.argv[1])
seconds = time.perf_counter() - began
assert status != highspy.HighsStatus.kError
print(json.dumps({"seconds": seconds, "variables": highs.getNumCol()}))
"""
TINY_PROBLEM = """NAME TINY
ROWS
 N cost
 E budget
COLUMNS
 x cost 1 budget 1
 y cost -1 budget 1
RHS
 rhs budget 1
QUADOBJ
 x x -1
 y y 4
ENDATA
"""


def file_of_size(workspace: Workspace, megabytes: float) -> Path:
    """An NCVXQP file of about this size, under the extension that HiGHS needs."""
    size = 1000
    # Names and numbers grow longer with the size, so the estimate is made twice.
    for share in (0.1, 1.0):
        sample = generated("ncvxqp1", size).path(workspace)
        size = max(round(size * share * megabytes * 1e6 / sample.stat().st_size), 100)
    path = generated("ncvxqp1", size).path(workspace)
    link = path.with_suffix(".mps")
    link.unlink(missing_ok=True)
    link.symlink_to(path.name)
    return link


def reading(workspace: Workspace, path: Path, reader: str) -> Record:
    """The better of two fresh processes, so that the file is in the page cache."""
    highs = [sys.executable, "-c", HIGHS_READER, str(path)]
    command = highs if reader == "highs" else workspace.java("ReadTime", path)
    best = min((workspace.run(command) for _ in range(2)), key=lambda run: run["seconds"])
    return best | {"bytes": path.stat().st_size}


def scale(workspace: Workspace, case: Case, limit: float) -> Record:
    """Solves in a fresh JVM whose heap is capped at the budget."""
    stated = problem.load(case.arrays(workspace))
    nonzeros = int(stated.hessian.nnz + stated.matrix.nnz)
    budget = BYTES_A_NONZERO * nonzeros + BYTES_A_VARIABLE_OR_ROW * sum(stated.matrix.shape)
    facts = {"family": case.family, "size": case.size, "budget": budget}
    answers = workspace.place("answers")
    try:
        found = workspace.run(
            workspace.java("ScaleRun", case.source(workspace), answers, limit, heap=budget)
        )
    except ChildProcessError:
        return {"outcome": "failed"} | facts
    x, y = problem.read_vector(answers / "x"), problem.read_vector(answers / "y")
    accepted = check.judge(stated, x, y).accepts()
    failure = "rejected" if found["converged"] else found["status"]
    return {"outcome": "accepted" if accepted else failure} | found | facts


def startup(workspace: Workspace, repeats: int) -> Record:
    """Medians of whole processes, taken in turns."""
    classes = str(workspace.folder / "build/classes")
    empty = [workspace.jvm, "-cp", classes, "org.dpadmm.benchmarks.solves.Empty"]
    solve = _tiny_solve(workspace)
    turns = [(_wall_time(empty), _wall_time(solve)) for _ in range(repeats)]
    medians = [statistics.median(times) for times in zip(*turns, strict=True)]
    return {"empty": medians[0], "seconds": medians[1]}


def prime(workspace: Workspace) -> None:
    """Lets the launcher finish the start-up archive that its first run begins in the background."""
    _wall_time(_tiny_solve(workspace))
    time.sleep(5)


def _tiny_solve(workspace: Workspace) -> list[str]:
    tiny = workspace.place("problems") / "tiny.qps"
    tiny.write_text(TINY_PROBLEM, encoding="utf-8")
    return [workspace.launcher, "solve", str(tiny)]


def _wall_time(command: list[str]) -> float:
    began = time.perf_counter()
    subprocess.run(command, capture_output=True, check=True)
    return time.perf_counter() - began

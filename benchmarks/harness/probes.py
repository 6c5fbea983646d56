"""The measurements that are no contest: reading, scale, start-up, blocks and solving again."""

import statistics
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

from harness import check, problem
from harness.cases import Case, generated
from harness.journal import Record
from harness.workspace import ROOT, Workspace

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
# A process inherits its parent's peak, so a small parent stands between it and the harness.
RESIDENT = """
import json, resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(json.dumps({"resident": peak * (1 if sys.platform == "darwin" else 1024)}))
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


def files_to_read(workspace: Workspace, megabytes: float) -> list[Path]:
    """An NCVXQP file of about this size after one of a tenth, named as HiGHS needs."""
    size = 1000
    # Names and numbers grow longer with the size, so the estimate is made twice.
    for share in (0.1, 1.0):
        sample = generated("ncvxqp1", size).path(workspace)
        size = max(round(size * share * megabytes * 1e6 / sample.stat().st_size), 100)
    links = []
    for variables in (size // 10, size):
        path = generated("ncvxqp1", variables).path(workspace)
        links.append(path.with_suffix(".mps"))
        links[-1].unlink(missing_ok=True)
        links[-1].symlink_to(path.name)
    return links


def reading(workspace: Workspace, path: Path, reader: str) -> Record:
    """The better of two fresh processes, so that the file is in the page cache."""
    highs = [sys.executable, "-c", HIGHS_READER, str(path)]
    command = highs if reader == "highs" else workspace.java("ReadTime", path)
    watched = [sys.executable, "-c", RESIDENT, *command]
    best = min((workspace.run(watched) for _ in range(2)), key=lambda run: run["seconds"])
    return best | {"bytes": path.stat().st_size}


def scale(workspace: Workspace, case: Case, limit: float) -> Record:
    """Solves in a fresh JVM whose heap is capped at the budget, and if that fails without a cap."""
    stated = problem.load(case.arrays(workspace))
    nonzeros = int(stated.hessian.nnz + stated.matrix.nnz)
    budget = BYTES_A_NONZERO * nonzeros + BYTES_A_VARIABLE_OR_ROW * sum(stated.matrix.shape)
    facts = {"family": case.family, "size": case.size, "budget": budget}
    answers = workspace.place("answers")
    program = partial(workspace.java, "ScaleRun", case.source(workspace), answers, limit)
    try:
        found = workspace.run(program(heap=budget)) | {"fits": True}
    except MemoryError:
        found = workspace.run(program()) | {"fits": False}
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


def kernels(part: str) -> Record:
    """The tables that kernels.py prints. It compiles the checkout by itself."""
    command = [sys.executable, str(ROOT / "benchmarks/kernels.py"), "--only", part]
    ended = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if ended.returncode != 0:
        raise ChildProcessError("kernels.py failed")
    return {"tables": ended.stdout.strip()}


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

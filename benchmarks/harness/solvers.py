"""Runs one solver once on one case, whichever process or language it lives in."""

import json
import subprocess
import sys
import time
from dataclasses import dataclass

import numpy as np

from harness.cases import Case
from harness.journal import Record
from harness.problem import Vector, read_vector
from harness.worker import CrashError, OverrunError, Worker
from harness.workspace import Workspace

OURS = ("cold", "warm")
LABELS = {
    "cold": "dpadmm, cold",
    "warm": "dpadmm, warm",
    "qpalm": "QPALM",
    "ipopt": "Ipopt",
    "osqp": "OSQP",
    "piqp": "PIQP",
    "ojalgo": "ojAlgo",
}
# dpadmm stops itself at its limit, so this only ends a run that hangs.
GRACE_SECONDS = 300


@dataclass(frozen=True)
class Run:
    """`facts` holds seconds, status and converged. A solver without multipliers has no y."""

    facts: Record
    x: Vector
    y: Vector | None


class Solvers:
    def __init__(self, workspace: Workspace, starts: int = 1) -> None:
        self._workspace = workspace
        self._starts = starts
        self._answers = workspace.place("answers")
        self._workers: dict[str, Worker] = {}

    def run(self, solver: str, case: Case, tolerance: float, limit: float) -> Run:
        """Raises OverrunError or CrashError where there is no answer."""
        if solver == "cold":
            return self._cold(case, limit)
        if solver == "warm":
            request = [case.source(self._workspace), self._answers, limit, self._starts]
            facts = self._worker(solver).ask(request, limit + GRACE_SECONDS)
        else:
            request = [case.arrays(self._workspace), self._answers, tolerance, case.convex]
            facts = self._worker(solver).ask(request, limit)
        y = None if solver == "ojalgo" else read_vector(self._answers / "y")
        return Run(facts, read_vector(self._answers / "x"), y)

    def close(self) -> None:
        for worker in self._workers.values():
            worker.close()

    def _worker(self, solver: str) -> Worker:
        if solver not in self._workers:
            program = {"warm": "WarmRunner", "ojalgo": "OjAlgoRunner"}.get(solver)
            python = [sys.executable, "-m", "harness.peers", solver]
            command = self._workspace.java(program) if program else python
            self._workers[solver] = Worker(command, self._workspace.place("logs") / f"{solver}.log")
        return self._workers[solver]

    def _cold(self, case: Case, limit: float) -> Run:
        output = self._answers / "result.json"
        output.unlink(missing_ok=True)
        command = [self._workspace.launcher, "solve", str(case.path(self._workspace)), "--quiet"]
        command += ["--time-limit", str(limit), "--starts", str(self._starts)]
        began = time.perf_counter()
        try:
            ended = subprocess.run(
                [*command, "--output", str(output)],
                capture_output=True,
                text=True,
                timeout=limit + GRACE_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired as error:
            raise OverrunError from error
        whole = time.perf_counter() - began
        if not output.exists():
            raise CrashError(ended.stderr.strip())
        result = json.loads(output.read_text(encoding="utf-8"))
        facts = {
            "seconds": result["solveSeconds"],
            "status": result["status"],
            "converged": result["status"] == "solved",
            "whole": whole,
        }
        return Run(facts, np.array(result["x"], dtype=float), np.array(result["y"], dtype=float))

"""The rules by which solvers are timed against one another."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from harness import check
from harness.cases import Case
from harness.journal import Journal, Record
from harness.problem import Problem
from harness.solvers import OURS, Run
from harness.worker import CrashError, OverrunError

TOLERANCES = (1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-12)
# ojAlgo has no tolerance, only a mode of extended precision, which the second value turns on.
LADDERS = {"cold": (1e-6,), "warm": (1e-6,), "ojalgo": (1e-6, 1e-12)}
OJALGO_LARGEST = 300
REPEAT_SECONDS = 0.25
MOST_RUNS = 5

Runner = Callable[[str, Case, float, float], Run]


@dataclass(frozen=True)
class Rules:
    """Without a factor, peers get the same limit as dpadmm."""

    limit: float
    factor: float | None = None
    floor: float = 10
    ceiling: float = math.inf

    def cut_off(self, ours: Record | None) -> float:
        if self.factor is None:
            return self.limit
        if ours is None or ours["outcome"] != "accepted":
            return min(self.limit, self.ceiling)
        return min(max(self.floor, self.factor * float(ours["seconds"])), self.ceiling)


@dataclass(frozen=True)
class Contest:
    """All solvers on one case. Peers are cut off by the first of dpadmm's times."""

    case: Case
    problem: Problem
    run: Runner

    def hold(self, solvers: Sequence[str], rules: Rules, journal: Journal) -> None:
        ours = None
        for solver in sorted(filter(self._takes_part, solvers), key=lambda s: s not in OURS):
            limit = rules.limit if solver in OURS else rules.cut_off(ours)
            record = journal.measure(self.case.name, solver, partial(self.time, solver, limit))
            if solver in OURS:
                ours = ours or record

    def time(self, solver: str, limit: float) -> Record:
        """Tightens the tolerance while the solver converges to a point that the check rejects."""
        record: Record = {}
        for tolerance in LADDERS.get(solver, TOLERANCES):
            record = self._attempt(solver, tolerance, limit)
            if record["outcome"] != "rejected" or not record["converged"]:
                break
        if record["outcome"] == "accepted" and solver != "cold":
            record["seconds"] = self._best_time(solver, record, limit)
        return record | {
            "limit": limit,
            "family": self.case.family,
            "variables": len(self.problem.linear),
            "sense": self.problem.sense,
            "reference": self.case.reference,
            "infeasible": self.case.infeasible,
        }

    def _takes_part(self, solver: str) -> bool:
        if self.case.infeasible:
            return solver in OURS
        if self.problem.fit:
            return solver in {*OURS, "ipopt"}
        if solver == "ojalgo" and sum(self.problem.matrix.shape) > OJALGO_LARGEST:
            return False
        return self.case.convex or solver not in {"osqp", "piqp", "ojalgo"}

    def _attempt(self, solver: str, tolerance: float, limit: float) -> Record:
        try:
            run = self.run(solver, self.case, tolerance, limit)
        except OverrunError:
            return {"outcome": "cut off"}
        except CrashError as error:
            return {"outcome": "failed", "status": str(error)}
        y = check.best_multipliers(self.problem, run.x) if run.y is None else run.y
        verdict = check.judge(self.problem, run.x, y)
        outcome = "accepted" if verdict.accepts(self.case.optimum) else "rejected"
        return {
            "outcome": "cut off" if run.facts["seconds"] > limit else outcome,
            **run.facts,
            "tolerance": tolerance,
            "objective": verdict.objective,
            "stationary": verdict.accepts(),
        }

    def _best_time(self, solver: str, accepted: Record, limit: float) -> float:
        """A very short run is mostly noise, so it is repeated."""
        times = [float(accepted["seconds"])]
        while sum(times) < REPEAT_SECONDS and len(times) < MOST_RUNS:
            again = self._attempt(solver, accepted["tolerance"], limit)
            times.append(again["seconds"] if again["outcome"] == "accepted" else math.inf)
        return min(times)

"""The peers from PyPI. Run as a module, it serves one of them to `worker.Worker`.

Each function builds its peer's model and returns the part that is timed: set-up and solve.
"""

import json
import os
import resource
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp  # type: ignore[import-untyped]

from harness.problem import Problem, Vector, load, write_vector

MANY = 10**8
# The contests hold feasible, bounded problems, so a peer's guess to the contrary only hurts it.
NEVER = 1e-15


@dataclass(frozen=True)
class Answer:
    x: Vector
    y: Vector
    status: str
    converged: bool


Solve = Callable[[], Answer]


def _bounds_as_rows(problem: Problem) -> tuple[sp.csc_matrix, Vector, Vector]:
    bounded = np.flatnonzero(np.isfinite(problem.lower) | np.isfinite(problem.upper))
    identity = sp.eye_array(len(problem.lower), format="csr")[bounded]
    return (
        sp.csc_matrix(sp.vstack([problem.matrix, identity])),
        np.concatenate([problem.row_lower, problem.lower[bounded]]),
        np.concatenate([problem.row_upper, problem.upper[bounded]]),
    )


def qpalm(problem: Problem, tolerance: float, convex: bool) -> Solve:
    library = import_module("qpalm")
    matrix, lower, upper = _bounds_as_rows(problem)
    data = library.Data(len(problem.linear), len(lower))
    data.Q, data.q, data.A = sp.csc_matrix(problem.hessian), problem.linear, matrix
    data.bmin, data.bmax = np.maximum(lower, -1e20), np.minimum(upper, 1e20)
    settings = library.Settings()
    settings.eps_abs = settings.eps_rel = tolerance
    settings.eps_prim_inf = settings.eps_dual_inf = NEVER
    settings.max_iter, settings.nonconvex, settings.verbose = MANY, not convex, 0

    def solve() -> Answer:
        solver = library.Solver(data, settings)
        solver.warm_start(problem.start, np.zeros(len(lower)))
        solver.solve()
        x, y = np.array(solver.solution.x), np.array(solver.solution.y[: len(problem.row_lower)])
        return Answer(x, y, solver.info.status, solver.info.status == "solved")

    return solve


def osqp(problem: Problem, tolerance: float, _convex: bool) -> Solve:
    library = import_module("osqp")
    data = (sp.csc_matrix(sp.triu(problem.hessian)), problem.linear, *_bounds_as_rows(problem))
    solver = library.OSQP()

    def solve() -> Answer:
        solver.setup(
            *data,
            eps_abs=tolerance,
            eps_rel=tolerance,
            eps_prim_inf=NEVER,
            eps_dual_inf=NEVER,
            max_iter=MANY,
            polishing=True,
            verbose=False,
        )
        solver.warm_start(x=problem.start)
        found = solver.solve(raise_error=False)
        y = found.y[: len(problem.row_lower)]
        return Answer(found.x, y, found.info.status, found.info.status == "solved")

    return solve


def piqp(problem: Problem, tolerance: float, _convex: bool) -> Solve:
    library = import_module("piqp")
    equal = problem.row_lower == problem.row_upper
    data = (
        sp.csc_matrix(problem.hessian),
        problem.linear,
        sp.csc_matrix(problem.matrix[np.flatnonzero(equal)]),
        problem.row_lower[equal],
        sp.csc_matrix(problem.matrix[np.flatnonzero(~equal)]),
        problem.row_lower[~equal],
        problem.row_upper[~equal],
        problem.lower,
        problem.upper,
    )
    solver = library.SparseSolver()
    settings = solver.settings
    settings.eps_abs = settings.eps_rel = tolerance
    settings.eps_duality_gap_abs = settings.eps_duality_gap_rel = tolerance
    settings.max_iter = 1000

    def solve() -> Answer:
        solver.setup(*data)
        status = solver.solve()
        y = np.zeros(len(equal))
        y[equal], y[~equal] = solver.result.y, solver.result.z_u - solver.result.z_l
        return Answer(np.array(solver.result.x), y, status.name, status.name == "PIQP_SOLVED")

    return solve


def ipopt(problem: Problem, tolerance: float, _convex: bool) -> Solve:
    stated = _with_epigraph(problem)
    solver = _ipopt_solver(stated, tolerance)
    arguments = {
        "x0": stated.start,
        "lbx": stated.lower,
        "ubx": stated.upper,
        "lbg": stated.row_lower,
        "ubg": stated.row_upper,
    }

    def solve() -> Answer:
        found = solver(**arguments)
        x = found["x"].full().ravel()[: len(problem.linear)]
        y = found["lam_g"].full().ravel()[: len(problem.row_lower)]
        return Answer(x, y, solver.stats()["return_status"], solver.stats()["success"])

    return solve


def _with_epigraph(problem: Problem) -> Problem:
    """States l1 smoothly, through new variables t with -t <= x <= t."""
    if problem.fit is None:
        return problem
    size = len(problem.linear)
    one, endless = sp.eye_array(size), np.full(size, np.inf)
    return Problem(
        hessian=sp.block_diag([problem.hessian, sp.csr_array((size, size))], format="csr"),
        linear=np.concatenate([problem.linear, np.full(size, problem.fit.l1)]),
        matrix=sp.block_array([[problem.matrix, None], [one, one], [-one, one]], format="csr"),
        lower=np.concatenate([problem.lower, -endless]),
        upper=np.concatenate([problem.upper, endless]),
        row_lower=np.concatenate([problem.row_lower, np.zeros(2 * size)]),
        row_upper=np.concatenate([problem.row_upper, endless, endless]),
        fit=problem.fit,
    )


def _ipopt_solver(problem: Problem, tolerance: float) -> Any:
    """Derivatives are given in closed form, so that Ipopt pays for no automatic ones."""
    casadi = import_module("casadi")

    def constant(matrix: sp.csr_array) -> Any:
        return casadi.MX(casadi.DM(sp.csc_matrix(matrix).sorted_indices()))

    size, rows = len(problem.linear), len(problem.row_lower)
    x, none = casadi.MX.sym("x", size), casadi.MX.sym("p", 0)
    weight, multipliers = casadi.MX.sym("weight"), casadi.MX.sym("y", rows)
    curved = constant(problem.hessian) @ x
    value = casadi.dot(x, curved / 2 + problem.linear)
    hessian, jacobian = constant(sp.triu(problem.hessian)), constant(problem.matrix)
    if fit := problem.fit:
        wide = sp.hstack([fit.features, sp.csr_array(fit.features.shape)])
        miss = constant(wide) @ x - fit.target
        value += casadi.sum1(casadi.log1p(miss**2)) / 2
        curvature = casadi.diag((1 - miss**2) / (1 + miss**2) ** 2)
        hessian += casadi.triu(constant(wide.T) @ (curvature @ constant(wide)))
    values = casadi.densify(jacobian @ x)
    options = {
        "jac_g": casadi.Function("jacobian", [x, none], [values, jacobian]),
        "hess_lag": casadi.Function("hessian", [x, none, weight, multipliers], [weight * hessian]),
        "print_time": False,
        "ipopt": {
            "tol": tolerance,
            "acceptable_iter": 0,
            "max_iter": MANY,
            "mu_strategy": "adaptive",
            "hessian_constant": "no" if problem.fit else "yes",
            "jac_c_constant": "yes",
            "jac_d_constant": "yes",
            "print_level": 0,
            "sb": "yes",
        },
    }
    return casadi.nlpsol("ipopt", "ipopt", {"x": x, "f": value, "g": values}, options)


PEERS = {"qpalm": qpalm, "ipopt": ipopt, "osqp": osqp, "piqp": piqp}


def serve(name: str) -> None:
    # A factor that fills in must fail by itself, and not take the machine down.
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") * 3 // 4
    resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
    replies = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)
    for line in sys.stdin:
        arrays, folder, tolerance, convex = line.rstrip("\n").split("\t")
        solve = PEERS[name](load(Path(arrays)), float(tolerance), convex == "True")
        replies.write("ready\n")
        began = time.perf_counter()
        answer = solve()
        seconds = time.perf_counter() - began
        write_vector(Path(folder, "x"), answer.x)
        write_vector(Path(folder, "y"), answer.y)
        reply = {"seconds": seconds, "status": answer.status, "converged": answer.converged}
        replies.write(json.dumps(reply) + "\n")


if __name__ == "__main__":
    serve(sys.argv[1])

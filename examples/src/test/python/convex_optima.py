"""Prints the optima that ConvexOptimumTest expects, from Ipopt. Needs casadi and numpy."""

import importlib

import numpy as np

casadi = importlib.import_module("casadi")

SAMPLES, FEATURES, WEIGHT, BOUND = 80, 25, 2.0, 0.6


def optimum(logistic: bool) -> float:
    """Splits w into its positive and negative parts, which makes the l1 term linear."""
    i, j = np.ogrid[:SAMPLES, :FEATURES]
    features = np.sin(1.0 + i * i + 3.0 * j * j + 7.0 * i * j)
    target = features[:, 0] - features[:, 1] + 0.5 * features[:, 2] + np.cos(5.0 * i[:, 0])
    parts = casadi.SX.sym("parts", 2 * FEATURES)
    w = parts[:FEATURES] - parts[FEATURES:]
    prediction = casadi.mtimes(casadi.DM(features), w)
    if logistic:
        loss = casadi.sum1(casadi.log1p(casadi.exp(-casadi.DM(np.sign(target)) * prediction)))
    else:
        loss = casadi.sumsqr(prediction - casadi.DM(target)) / 2
    program = {
        "x": parts,
        "f": loss + WEIGHT * casadi.sum1(parts),
        "g": casadi.vertcat(casadi.sum1(w), w[0] + w[2]),
    }
    options = {"tol": 1e-12, "bound_relax_factor": 0, "print_level": 0, "sb": "yes"}
    solver = casadi.nlpsol("ipopt", "ipopt", program, {"ipopt": options, "print_time": False})
    answer = solver(lbx=0, ubx=BOUND, lbg=[1, -np.inf], ubg=[1, 0.8])
    if solver.stats()["return_status"] != "Solve_Succeeded":
        raise RuntimeError(solver.stats()["return_status"])
    return float(answer["f"])


if __name__ == "__main__":
    print(f"lasso {optimum(logistic=False):.10f}\nlogistic {optimum(logistic=True):.10f}")

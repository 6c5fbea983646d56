"""Performance profiles: the share of problems that a solver finishes within τ times the best."""

import math
from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure

from harness import scores
from harness.journal import Record
from harness.solvers import LABELS


def slowdowns(records: list[Record]) -> dict[str, list[float]]:
    """Each solver's time over the best on each problem that it ran; infinite for a failure."""
    found: dict[str, list[float]] = {}
    for race in scores.races(r for r in records if not r["infeasible"]).values():
        times = {s: r["seconds"] if scores.accepted(r) else math.inf for s, r in race.items()}
        for solver, time in times.items():
            ratio = time / min(times.values()) if time < math.inf else math.inf
            found.setdefault(solver, []).append(ratio)
    return found


def draw(records: list[Record], path: Path) -> None:
    # ojAlgo runs on the smallest problems alone, so its curve could not be compared.
    ratios = slowdowns([record for record in records if record["solver"] != "ojalgo"])
    reach = 2 * max([5, *(r for own in ratios.values() for r in own if r < math.inf)])
    figure = Figure(figsize=(7, 3.6), layout="constrained")
    axes = figure.subplots()
    for colour, (solver, label) in enumerate(LABELS.items()):
        if own := ratios.get(solver):
            steps = [1, *sorted(r for r in own if r < math.inf), reach]
            shares = [sum(r <= step for r in own) / len(own) for step in steps]
            axes.step(steps, shares, where="post", color=f"C{colour}", label=label)
    axes.set(xscale="log", xlim=(1, reach), ylim=(-0.02, 1.02))
    axes.set(xlabel="Time, as a multiple of the best", ylabel="Share of problems accepted")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right center")
    path.parent.mkdir(exist_ok=True)
    with mpl.rc_context({"svg.hashsalt": path.name, "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})

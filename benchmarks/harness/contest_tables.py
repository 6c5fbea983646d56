"""The page's sections for the suites that race solvers."""

from collections import defaultdict
from collections.abc import Sequence

from harness import scores
from harness.journal import Record
from harness.markdown import Row, count, folded, met, table, targets
from harness.scores import Race, Ratio, accepted, excess
from harness.solvers import LABELS, OURS

LARGE = 10_000
MOST_PRODUCTS = 250_000


def large(records: list[Record]) -> list[str]:
    races = scores.races(records)
    rivalled = [race for race in races.values() if "cold" in race and scores.peers(race)]
    families: dict[str, list[Ratio]] = defaultdict(list)
    counted = []
    for race in rivalled:
        ours = race["cold"]
        ratio = scores.speed_up(ours, scores.peers(race))
        is_ncvxqp = ours["case"].lower().startswith("ncvxqp")
        families["ncvxqp" if is_ncvxqp else ours["family"]].append(ratio)
        counted += [ratio] if ours["variables"] >= LARGE else []
    rows = _ratio_row("Fastest peer / cold, from 10,000 variables", counted, 10)
    for family, ratios in families.items():
        rows += _ratio_row(f"Fastest peer / cold, family {family}", ratios, 1)
    rows += _objective_row(rivalled) + _products_rows(records)
    return [targets(rows), _problem_table(races)]


def nonconvex(records: list[Record]) -> list[str]:
    races = scores.races(records)
    ours = [r for r in records if r["solver"] == "warm" and not r["infeasible"]]
    rows: list[Row] = []
    for peer, target in (("qpalm", 3), ("ipopt", None)):
        both = [race for race in races.values() if {"warm", peer} <= race.keys()]
        ratios = [scores.speed_up(race["warm"], [race[peer]]) for race in both]
        rows += _ratio_row(f"{LABELS[peer]} / warm", ratios, target)
    rows.append(count("Accepted", [accepted(r) for r in ours], 34, 34))
    for r in records:
        if r["infeasible"]:
            status = r.get("status", r["outcome"])
            rows.append([r["case"], status, "infeasible", met(status == "infeasible")])
    return [targets(rows), _solver_table(records), folded("Each problem", _problem_table(races))]


def best_known(records: list[Record]) -> list[str]:
    """Takes the records of `large` and `nonconvex`, which share the public nonconvex set."""
    ours = {r["case"]: r for r in records if r["solver"] in OURS and r["reference"] is not None}
    near = {name: excess(r, r["reference"]) <= 0.01 for name, r in ours.items()}
    row = count("Within 1% of the best known value, from one start", list(near.values()), 37, 43)
    return [targets([row]), _names("Not within 1%", [name for name in near if not near[name]])]


def convex(records: list[Record]) -> list[str]:
    races = scores.races(records)
    rows: list[Row] = []
    for peer in ("osqp", "qpalm", "ipopt", "piqp", "ojalgo"):
        if both := [race for race in races.values() if {"warm", peer} <= race.keys()]:
            theirs, ours = (scores.shifted_mean(race[s] for race in both) for s in (peer, "warm"))
            goal = ["", ""] if peer in {"piqp", "ojalgo"} else ["above 1", met(theirs > ours)]
            figure = f"{LABELS[peer]} / warm in shifted mean, {len(both)} problems"
            rows.append([figure, theirs / ours, *goal])
    return [targets(rows), _solver_table(records), folded("Each problem", _problem_table(races))]


def hard(records: list[Record]) -> list[str]:
    rows = [[r["case"], _time(r), r.get("status", "")] for r in records]
    return [table(["Problem", "dpadmm, warm, s", "Status"], rows)]


def convex_count(records: list[Record]) -> list[str]:
    """Takes the records of `convex` and `hard`."""
    ours = [r for r in records if r["solver"] == "warm"]
    solved = {r["case"] for r in ours if accepted(r)}
    passes = [name in solved for name in {r["case"] for r in ours}]
    limit = max((r["limit"] for r in ours), default=0)
    return [targets([count(f"Accepted from dpadmm, given up to {limit:g} s", passes, 92, 99)])]


def files(records: list[Record]) -> list[str]:
    return [_solver_table(records), _problem_table(scores.races(records))]


def boxqp(records: list[Record]) -> list[str]:
    reached = {r["case"]: excess(r, r["reference"]) <= 1e-4 for r in records}
    row = count("At the global maximum, to 1e-4", list(reached.values()), 31, 33)
    times: Row = ["Longest solve, in seconds", max(map(scores.seconds, records)), "", ""]
    return [targets([row, times]), _names("Missed", [n for n in reached if not reached[n]])]


def _ratio_row(figure: str, ratios: Sequence[Ratio], target: float | None) -> list[Row]:
    if not ratios:
        return []
    mean = scores.mean_ratio(ratios)
    goal = (
        [f"{target} or more", met(mean.value >= target, mean.lower_bound)] if target else ["", ""]
    )
    return [[f"{figure}: geometric mean of {len(ratios)}", mean, *goal]]


def _objective_row(races: list[Race]) -> list[Row]:
    pairs = [(race["cold"], scores.best_peer_objective(race)) for race in races]
    near = [excess(ours, best) <= 0.01 for ours, best in pairs if best is not None]
    if not near:
        return []
    figure = "Objective within 1% of the best peer's or better, where a peer has one"
    return [
        [figure, f"{sum(near)} of {len(near)}", "nine in ten", met(sum(near) >= 0.9 * len(near))]
    ]


def _products_rows(records: list[Record]) -> list[Row]:
    ours = [r for r in records if r["solver"] == "warm" and r["case"].endswith("_L")]
    if not ours:
        return []
    total = sum(r.get("products", 0) for r in ours)
    within = total <= MOST_PRODUCTS and all(map(accepted, ours))
    verdict = met(within and len(ours) == 9, within)
    return [
        count("NCVXQP `_L` accepted", [accepted(r) for r in ours], 9, 9),
        ["Their Hessian products in all", total, f"at most {MOST_PRODUCTS:,}", verdict],
    ]


def _solver_table(records: list[Record]) -> str:
    rows: list[Row] = []
    for solver, label in LABELS.items():
        if own := [r for r in records if r["solver"] == solver and not r["infeasible"]]:
            false = sum(r.get("converged", False) and not r["stationary"] for r in own)
            score = f"{sum(map(accepted, own))} of {len(own)}"
            rows.append([label, score, scores.shifted_mean(own), false])
    failed = {
        r["case"]
        for r in records
        if r["solver"] in OURS and not r["infeasible"] and not accepted(r)
    }
    header = ["Solver", "Accepted", "Shifted mean, s", "Claims success but fails the residuals"]
    return table(header, rows) + "\n\n" + _names("Not accepted from dpadmm", sorted(failed))


def _problem_table(races: dict[str, Race]) -> str:
    solvers = [s for s in LABELS if any(s in race for race in races.values())]
    rows = []
    for name, race in races.items():
        first = next(iter(race.values()))
        if not first["infeasible"]:
            times = [_time(race.get(solver)) for solver in solvers]
            rows.append([name, first["variables"], *times, *_comparison(race)])
    labels = [LABELS[solver] + ", s" for solver in solvers]
    return table(["Problem", "Variables", *labels, "Ratio", "Objective above best peer's"], rows)


def _comparison(race: Race) -> Row:
    ours = race.get("cold") or race.get("warm")
    if ours is None or not scores.peers(race):
        return ["", ""]
    if not accepted(ours):
        return ["**lost**" if any(map(accepted, scores.peers(race))) else "none solved", ""]
    ratio, best = scores.speed_up(ours, scores.peers(race)), scores.best_peer_objective(race)
    lost = ratio.value < 1 and not ratio.lower_bound
    gap = "" if best is None else f"{round(excess(ours, best), 4) + 0.0:+.2%}"
    return [f"**{ratio}**" if lost else ratio, gap]


def _time(record: Record | None) -> object:
    if record is None:
        return ""
    if record["outcome"] == "cut off":
        return f"> {record['limit']:.3g}"
    if not accepted(record):
        return record["outcome"]
    whole = f" ({record['whole']:.3g})" if "whole" in record else ""
    return f"{record['seconds']:.3g}{whole}"


def _names(title: str, names: Sequence[str]) -> str:
    return f"{title}: {', '.join(names) or 'none'}."

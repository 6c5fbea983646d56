"""The page's sections for the suites that measure dpadmm by itself."""

from collections import defaultdict
from itertools import pairwise

from harness import scores
from harness.journal import Record
from harness.markdown import Row, met, table, targets

MEGABYTE = 1e6


def _at_most(figure: str, value: float, limit: float) -> Row:
    return [figure, value, f"at most {limit:g}", met(value <= limit)]


def blocks(records: list[Record]) -> list[str]:
    def row(r: Record) -> Row:
        if "few" not in r:
            return [r["case"], "failed", "", "", met(False)]
        ratio = r["many"] / r["few"]
        return [r["case"], 1e3 * r["few"], 1e3 * r["many"], ratio, met(ratio <= 3)]

    header = ["Problem", "10 blocks, ms", "1,000 blocks, ms", "Ratio", "At most 3"]
    return [table(header, map(row, records))]


def resolve(records: list[Record]) -> list[str]:
    def row(r: Record) -> Row:
        if not r.get("solved"):
            return [r["case"], "not solved", "", "", met(False), ""]
        share = r["warm"] / r["cold"]
        return [r["case"], r["cold"], r["warm"], share, met(share <= 1 / 3), r["sweeps"]]

    header = ["Problem", "Cold", "Warm", "Share", "At most a third", "Sweeps from the solution"]
    return [table(header, map(row, records))]


def reading(records: list[Record]) -> list[str]:
    races = scores.races(r for r in records if "seconds" in r)
    complete = [race for race in races.values() if len(race) == 2]
    pairs = sorted(((r["cold"], r["highs"]) for r in complete), key=lambda pair: pair[0]["bytes"])
    rows: list[Row] = []
    if len(pairs) >= 2:
        (small, _), (big, highs) = pairs[-2:]
        rows.append(_at_most("dpadmm / HiGHS on the larger", big["seconds"] / highs["seconds"], 1))
        rows.append(["Growth of the file", big["bytes"] / small["bytes"], "", ""])
        rows.append(_at_most("Growth of the time", big["seconds"] / small["seconds"], 12))
        rows.append(_at_most("Growth of the memory", big["resident"] / small["resident"], 12))
    header = ["File, MB", "dpadmm, s", "HiGHS, s", "dpadmm resident, MB", "HiGHS resident, MB"]
    figures = [
        [pair[0]["bytes"] / MEGABYTE]
        + [r["seconds"] for r in pair]
        + [r["resident"] / MEGABYTE for r in pair]
        for pair in pairs
    ]
    failed = [f"{r['solver']} failed on {r['case']}." for r in records if "seconds" not in r]
    return [targets(rows), table(header, figures), *failed]


def scale(records: list[Record]) -> list[str]:
    rows: list[Row] = []
    figures: list[Row] = []
    families: dict[str, list[Record]] = defaultdict(list)
    for r in sorted(records, key=lambda record: record.get("size", 0)):
        rows.append([r["case"], r["outcome"], "accepted", met(scores.accepted(r))])
        if r.get("products") and r["live"]:
            heap = "fits" if r["fits"] else "runs out"
            rows.append(["Its heap", heap, f"{r['budget'] / MEGABYTE:,.0f} MB", met(r["fits"])])
            families[r["family"]].append(r)
            figures.append([r["case"], r["seconds"], r["products"], r["live"] / MEGABYTE])
    for small, big in (pair for family in families.values() for pair in pairwise(family)):
        if big["size"] == 10 * small["size"]:
            span = f"from {small['case']} to {big['case']}"
            slower = (big["seconds"] / big["products"]) / (small["seconds"] / small["products"])
            rows.append(_at_most(f"Growth of the time of a pass {span}", slower, 13))
            rows.append(
                _at_most(f"Growth of the live heap {span}", big["live"] / small["live"], 11)
            )
    return [targets(rows), table(["Problem", "Seconds", "Passes", "Live heap, MB"], figures)]


def startup(records: list[Record]) -> list[str]:
    solve, empty = records[0]["seconds"], records[0]["empty"]
    figure = f"A tiny solve ({1e3 * solve:.0f} ms) / an empty Java program ({1e3 * empty:.0f} ms)"
    return [targets([_at_most(figure, solve / empty, 10)])]


def kernels(records: list[Record]) -> list[str]:
    return [r.get("tables", f"The {r['case']} failed.") for r in records]

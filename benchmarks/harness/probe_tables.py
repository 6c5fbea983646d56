"""The page's sections for the suites that measure dpadmm by itself."""

from harness import scores
from harness.journal import Record
from harness.markdown import Row, figures, share, table

MEGABYTE = 1e6
CERTIFICATE_SHARE = 0.02


def blocks(records: list[Record]) -> list[str]:
    rows = [[r["case"], r["many"] / r["few"] if "few" in r else "failed"] for r in records]
    return [table(["Problem", "A sweep over 1,000 blocks / one over 10"], rows)]


def resolve(records: list[Record]) -> list[str]:
    rows = [
        [r["case"], r["warm"] / r["cold"] if r.get("solved") else "not solved"] for r in records
    ]
    return [table(["Problem", "Work of the session / of a new solve"], rows)]


def reading(records: list[Record]) -> list[str]:
    races = scores.races(r for r in records if "seconds" in r)
    complete = [race for race in races.values() if len(race) == 2]
    rows: list[Row] = []
    for race in sorted(complete, key=lambda race: race["cold"]["bytes"]):
        ours, highs = race["cold"], race["highs"]
        ratios = [ours[key] / highs[key] for key in ("seconds", "resident")]
        rows.append([ours["bytes"] / MEGABYTE, ours["seconds"], *ratios])
    failed = [f"{r['solver']} failed on {r['case']}." for r in records if "seconds" not in r]
    return [table(["File, MB", "Seconds", "Time / HiGHS's", "Memory / HiGHS's"], rows), *failed]


def scale(records: list[Record]) -> list[str]:
    def row(r: Record) -> Row:
        if not scores.accepted(r):
            return [r["case"], r["outcome"], "", "", ""]
        cap = f"{r['budget'] / MEGABYTE:,.0f}" + ("" if r["fits"] else ", **ran out**")
        return [r["case"], r["seconds"], r["products"], r["live"] / MEGABYTE, cap]

    return [table(["Problem", "Seconds", "Passes", "Live heap, MB", "Cap, MB"], map(row, records))]


def host(records: list[Record]) -> list[str]:
    def row(r: Record) -> Row:
        if r["status"] != "solved":
            return [r["case"], "not solved", "", "", ""]
        return [r["case"], r["seconds"], 1e3 * r["iteration"], r["first"], r["outside"]]

    header = ["Problem", "Seconds", "Inner iteration, ms", "Host, first solve", "Host, second"]
    return [table(header, map(row, records))]


def certificates(records: list[Record]) -> list[str]:
    """A solve that the interior-point method has to itself is not matrix-free, and is left out."""
    rows: list[Row] = []
    for method, label in (("AUTO", "The default"), ("MATRIX_FREE", "`matrix-free`")):
        runs = [r for r in records if r["solver"] == method and "share" in r]
        runs = [r for r in runs if r["engines"] != "interior-point"]
        if runs:
            worst = max(runs, key=lambda r: r["share"])
            within = share([r["share"] <= CERTIFICATE_SHARE for r in runs])
            solved = share([r["status"] == "solved" for r in runs])
            rows.append([label, solved, within, f"{worst['share']:.1%} ({worst['case']})"])
    failed = [f"{r['case']} failed under {r['solver']}." for r in records if "share" not in r]
    header = ["Block method", "Solved in time", f"At most {CERTIFICATE_SHARE:.0%}", "Largest share"]
    return [table(header, rows), *failed]


def startup(records: list[Record]) -> list[str]:
    solve, empty = records[0]["seconds"], records[0]["empty"]
    return [
        figures([["A tiny solve, ms", 1e3 * solve], ["An empty Java program, ms", 1e3 * empty]])
    ]


def kernels(records: list[Record]) -> list[str]:
    return [r.get("tables", f"The {r['case']} failed.") for r in records]

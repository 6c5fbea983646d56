"""Fills the page's marked regions, and writes each suite's rows to a CSV file beside it.

A suite without results leaves its own alone.
"""

import csv
import re
from pathlib import Path

from harness import composite_tables, contest_tables, journal, probe_tables
from harness.journal import Record

SECTIONS = {
    "composite": composite_tables.composite,
    "engines": composite_tables.engines,
    "growth": composite_tables.growth,
    "large": contest_tables.contest,
    "nonconvex": contest_tables.contest,
    "convex": contest_tables.contest,
    "public": contest_tables.contest,
    "files": contest_tables.contest,
    "boxqp": contest_tables.boxqp,
    "blocks": probe_tables.blocks,
    "resolve": probe_tables.resolve,
    "reading": probe_tables.reading,
    "scale": probe_tables.scale,
    "host": probe_tables.host,
    "certificates": probe_tables.certificates,
    "startup": probe_tables.startup,
    "kernels": probe_tables.kernels,
}
COLUMNS = [
    "case",
    "solver",
    "variables",
    "outcome",
    "status",
    "seconds",
    "limit",
    "objective",
    "products",
    "work",
    "engines",
]


def write(page: Path, results: Path) -> None:
    page.parent.mkdir(parents=True, exist_ok=True)
    text = page.read_text(encoding="utf-8") if page.exists() else ""
    found = {name: journal.read(results / f"{name}.jsonl") for name in SECTIONS}
    for name, records in found.items():
        if records:
            source = _provenance(records)
            if any("objective" in record for record in records):
                _write_rows(records, page.with_suffix("") / f"{name}.csv")
                source += f" [Each problem]({page.stem}/{name}.csv)."
            text = fill(text, name, [*SECTIONS[name](records), source])
    if found["nonconvex"]:
        text = fill(text, "minima", contest_tables.minima(found["large"] + found["nonconvex"]))
    page.write_text(text, encoding="utf-8")


def fill(text: str, name: str, parts: list[str]) -> str:
    """Replaces the region of this name, or appends it to a page that has none."""
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    region = "\n\n".join([begin, *filter(None, parts), end])
    filled, count = re.subn(f"{begin}.*?{end}", lambda _: region, text, flags=re.DOTALL)
    return filled if count else f"{text}\n## {name}\n\n{region}\n"


def _provenance(records: list[Record]) -> str:
    runs = dict.fromkeys((record["command"], record["setting"]) for record in records)
    return " ".join(f"`{command}` on {setting}." for command, setting in runs)


def _write_rows(records: list[Record], path: Path) -> None:
    def cell(key: str, value: object) -> object:
        return f"{value:.{10 if key == 'objective' else 4}g}" if isinstance(value, float) else value

    columns = [key for key in COLUMNS if any(key in record for record in records)]
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(columns)
        writer.writerows([cell(key, record.get(key, "")) for key in columns] for record in records)

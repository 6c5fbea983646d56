"""Fills the marked regions of the benchmarks page. A suite without results leaves its own alone."""

import re
from collections import Counter
from pathlib import Path

from harness import contest_tables, journal, probe_tables, profiles
from harness.journal import Record

SECTIONS = {
    "large": contest_tables.large,
    "nonconvex": contest_tables.nonconvex,
    "convex": contest_tables.convex,
    "hard": contest_tables.hard,
    "files": contest_tables.files,
    "boxqp": contest_tables.boxqp,
    "blocks": probe_tables.blocks,
    "resolve": probe_tables.resolve,
    "reading": probe_tables.reading,
    "scale": probe_tables.scale,
    "startup": probe_tables.startup,
    "kernels": probe_tables.kernels,
}
PLOTTED = ("large", "nonconvex", "convex", "files")


def write(page: Path, results: Path) -> None:
    page.parent.mkdir(parents=True, exist_ok=True)
    text = page.read_text(encoding="utf-8") if page.exists() else ""
    found = {name: journal.read(results / f"{name}.jsonl") for name in SECTIONS}
    for name, records in found.items():
        if records:
            parts = [_provenance(records), *SECTIONS[name](records)]
            if name in PLOTTED:
                profiles.draw(records, page.with_suffix("") / f"{name}.svg")
                parts.append(f"![Performance profile of the suite {name}]({page.stem}/{name}.svg)")
            text = fill(text, name, parts)
    if found["nonconvex"]:
        text = fill(text, "minima", contest_tables.best_known(found["large"] + found["nonconvex"]))
    if convex := found["convex"] + found["hard"]:
        text = fill(text, "convex-count", contest_tables.convex_count(convex))
    page.write_text(text, encoding="utf-8")


def fill(text: str, name: str, parts: list[str]) -> str:
    """Replaces the region of this name, or appends it to a page that has none."""
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    region = "\n\n".join([begin, *filter(None, parts), end])
    filled, count = re.subn(f"{begin}.*?{end}", lambda _: region, text, flags=re.DOTALL)
    return filled if count else f"{text}\n## {name}\n\n{region}\n"


def _provenance(records: list[Record]) -> str:
    cases = {(r["command"], r["setting"], r["case"]): None for r in records}
    runs = Counter((command, setting) for command, setting, _ in cases)
    return "\n".join(
        f"- `{command}`: {count} problem{'s' * (count != 1)} on {setting}."
        for (command, setting), count in runs.items()
    )

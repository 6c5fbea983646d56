"""Tables for the page."""

from collections.abc import Iterable, Sequence

Row = Sequence[object]


def table(header: Row, rows: Iterable[Row]) -> str:
    lines = [[_cell(value) for value in row] for row in [header, ["---"] * len(header), *rows]]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def targets(rows: Sequence[Row]) -> str:
    return table(["Figure", "Measured", "Target", "Met"], rows) if rows else ""


def met(passed: bool, undecided: bool = False) -> str:
    """A lower bound below its target, or a part of a set, shows nothing either way."""
    return "yes" if passed else "not shown" if undecided else "**no**"


def count(figure: str, passes: Sequence[bool], needed: int, size: int) -> Row:
    """A target of `needed` problems in a set of `size`, of which only some may have run."""
    possible = passes.count(False) <= size - needed
    measured = f"{sum(passes)} of {len(passes)}"
    return [figure, measured, f"{needed} of {size}", met(sum(passes) >= needed, possible)]


def folded(summary: str, body: str) -> str:
    return f"<details><summary>{summary}</summary>\n\n{body}\n\n</details>"


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.3g}"
    return f"{value:,}" if isinstance(value, int) else str(value)

"""Runs the steps that the command line names, then writes the page."""

import shlex
import subprocess
import sys
from collections.abc import Iterator

from harness import options, page, probes
from harness.suites import Suite
from harness.workspace import Workspace

PLACEHOLDERS = {"--data": "DATA", "--folder": "FOLDER", "--work": None, "--page": None}


def public_options(arguments: list[str]) -> Iterator[str]:
    """The options as the page shows them, without this machine's paths."""
    words = iter(arguments)
    for word in words:
        flag, joined, _ = word.partition("=")
        if flag in PLACEHOLDERS:
            if not joined:
                next(words)
            if placeholder := PLACEHOLDERS[flag]:
                yield f"{flag} {placeholder}"
        elif word not in options.STEPS and word != "--fresh":
            yield shlex.quote(word)


def main(arguments: list[str]) -> None:
    given = options.parse(arguments)
    workspace = Workspace(given.work.resolve())
    everything = "all" in given.steps
    names = [n for n in page.SECTIONS if n in given.steps or (everything and n != "files")]
    if everything or "build" in given.steps or (names and not workspace.is_built()):
        workspace.build()
        probes.prime(workspace)
    for name in names:
        command = " ".join(["benchmarks/run", name, *public_options(arguments)])
        getattr(Suite(name, given, command), name)()
    if not given.prepare:
        page.write(given.page, workspace.place("results"))


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except (OSError, MemoryError, subprocess.CalledProcessError) as error:
        sys.exit(f"benchmarks/run: {error}")
    except KeyboardInterrupt:
        sys.exit("benchmarks/run: interrupted; the same command resumes")

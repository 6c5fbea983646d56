"""The harness's command line."""

import argparse
import math
from pathlib import Path

from harness.solvers import LABELS
from harness.workspace import ROOT

STEPS = {
    "all": "build, then every suite but `files`",
    "build": "build the checkout and install it into the work folder",
    "tables": "write the page from whatever suites have run",
    "composite": "models with several blocks and nonsmooth h, each against its usual solver",
    "engines": "their work by default against that of each engine when it is forced",
    "growth": "their time and heap at ten times the size",
    "large": "nonconvex problems of 10,000 variables and more, against QPALM and Ipopt",
    "nonconvex": "the smaller nonconvex problems, against QPALM and Ipopt",
    "convex": "Maros-Meszaros, against OSQP, QPALM, Ipopt, PIQP and ojAlgo",
    "public": "large public QPs and LPs: convex against PIQP, the rest against QPALM and Ipopt",
    "files": "the QPS files in --folder",
    "boxqp": "global maxima from many starts",
    "blocks": "a sweep over 1,000 blocks against one over 10",
    "resolve": "the work of solving again after a 1% change in q",
    "reading": "reading QPS, against HiGHS",
    "scale": "time and heap up to 10,000,000 variables",
    "host": "the time outside the backend's calls, in inner iterations",
    "certificates": "the share of feasible large QPs' time that goes into certificate searches",
    "startup": "a tiny solve against an empty Java program",
    "kernels": "JMH beside SciPy, OpenBLAS and the memory's bandwidth",
}


def _sizes(text: str) -> list[int]:
    return [int(float(size)) for size in text.split(",") if size]


def _words(text: str) -> list[str]:
    return [word for word in text.split(",") if word]


def _solvers(text: str) -> list[str]:
    if unknown := [name for name in _words(text) if name not in LABELS]:
        raise argparse.ArgumentTypeError(f"{unknown[0]} is not one of {', '.join(LABELS)}")
    return _words(text)


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benchmarks/run",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="steps:\n" + "\n".join(f"  {name:12} {what}" for name, what in STEPS.items()),
    )
    parser.add_argument("steps", nargs="+", choices=list(STEPS), metavar="STEP")

    add = parser.add_argument_group("problems").add_argument
    add("--data", type=Path, help="the folder that holds nonconvex, maros-meszaros, large, boxqp")
    add("--folder", type=Path, help="the problems of `files`")
    add("--convex", action="store_true", help="the problems of `files` are convex")
    add("--only", default="", metavar="REGEX", help="keep the problems whose name holds a match")
    add("--families", type=_words, help="generated families, separated by commas")
    add("--sizes", type=_sizes, help="their numbers of variables, such as 1e4,1e5")
    add("--dense-sizes", type=_sizes, default=[1000, 3000], help="the same for simplex")
    add("--seeds", type=_sizes, default=[0], help="the seeds of `composite`, such as 0,1,2")
    add("--megabytes", type=float, default=200, help="the larger file of `reading` (200)")
    add("--starts", type=int, default=100, help="the starts of `boxqp` (100)")

    add = parser.add_argument_group("solvers and time").add_argument
    add("--solvers", type=_solvers, help="some of " + ",".join(LABELS))
    add("--limit", type=float, help="the seconds of one solve (60; 600 for `scale`)")
    add("--cutoff-factor", type=float, default=30, help="peers get this times our time (30)")
    add("--cutoff-floor", type=float, default=10, help="but at least these seconds (10)")
    add("--cutoff-ceiling", type=float, default=math.inf, help="and at most these")
    add("--minutes", type=float, default=math.inf, help="a suite starts no problem after this")

    add = parser.add_argument_group("results").add_argument
    add("--prepare", action="store_true", help="only make the suites' problem files")
    add("--fresh", action="store_true", help="discard the suites' results, and do not resume")
    add("--again", type=_solvers, default=[], help="measure these solvers anew, such as cold,warm")
    add("--work", type=Path, default=ROOT / "benchmarks/work", help="builds, problems and results")
    add("--page", type=Path, default=ROOT / "docs/benchmarks.md", help="the page to fill")

    options = parser.parse_args(arguments)
    if "files" in options.steps and not options.folder:
        parser.error("`files` needs --folder")
    for folder in (options.data, options.folder):
        if folder and not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    return options

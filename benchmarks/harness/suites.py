"""Which problems and solvers each suite takes."""

import argparse
import re
import time
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import product

from harness import probes, problem
from harness.cases import Case, generated, in_folder
from harness.composite import FORCED, Instance
from harness.contest import Contest, Rules
from harness.journal import Journal, Record
from harness.model_kit import GROWING
from harness.models import FAMILIES
from harness.solvers import Solvers
from harness.workspace import Workspace

LARGE_FAMILIES = ["ncvxqp1", "ncvxqp4", "ncvxqp9", "random-sparse", "consensus", "regression"]
NONCONVEX_PEERS = ["qpalm", "ipopt"]
CONVEX_PEERS = ["osqp", "qpalm", "ipopt", "piqp", "ojalgo"]
STARTUP_REPEATS = 11


class Suite:
    """One run of the suite of this name, which is also the name of its method."""

    def __init__(self, name: str, options: argparse.Namespace, command: str) -> None:
        self._name = name
        self._options = options
        self._workspace = Workspace(options.work.resolve())
        self._limit = options.limit or (600 if name == "scale" else 60)
        self._deadline = time.monotonic() + 60 * options.minutes
        self._results = self._workspace.place("results") / f"{name}.jsonl"
        self._command = command
        if options.fresh:
            self._results.unlink(missing_ok=True)

    def composite(self) -> None:
        journal = self._journal(self._limit)
        for instance in self._instances(list(FAMILIES), self._options.seeds, [1]):
            peer = journal.measure(instance.name, "peer", instance.peer)
            journal.measure(instance.name, "cold", partial(instance.cold, self._limit, peer))
            journal.measure(instance.name, "warm", partial(instance.warm, self._limit, peer, 2))

    def engines(self) -> None:
        journal = self._journal(self._limit)
        for instance in self._instances(list(FAMILIES), [0], [1]):
            ours = journal.measure(instance.name, "cold", partial(instance.cold, self._limit, None))
            for engine, flags in FORCED.items():
                forced = partial(instance.cold, 1 + ours.get("seconds", 0), None, flags)
                journal.measure(instance.name, engine, forced)

    def growth(self) -> None:
        journal = self._journal(self._limit)
        for instance in self._instances(list(GROWING), [0], [1, 10]):
            journal.measure(instance.name, "warm", partial(instance.warm, self._limit, None, 1))

    def large(self) -> None:
        files = [case for case in self._data("nonconvex") if case.name.endswith("_L")]
        families = self._families([*LARGE_FAMILIES, "simplex"], [10**4, 10**5, 10**6])
        self._contest(files + families, ["cold", "warm", *NONCONVEX_PEERS], self._cut_off_rules())

    def nonconvex(self) -> None:
        files = [case for case in self._data("nonconvex") if not case.name.endswith("_L")]
        self._contest(files, ["warm", *NONCONVEX_PEERS], self._cut_off_rules())

    def convex(self) -> None:
        files = self._data("maros-meszaros", convex=True)
        self._contest(files, ["warm", *CONVEX_PEERS], Rules(self._limit))

    def public(self) -> None:
        cases = self._data("large")
        # An early cut-off would leave only the peer's best cases among those that both solve.
        self._contest([case for case in cases if case.convex], ["warm", "piqp"], Rules(self._limit))
        nonconvex = [case for case in cases if not case.convex]
        self._contest(nonconvex, ["warm", *NONCONVEX_PEERS], self._cut_off_rules())

    def files(self) -> None:
        convex = self._options.convex
        solvers = ["cold", "warm", *(CONVEX_PEERS if convex else NONCONVEX_PEERS)]
        self._contest(in_folder(self._options.folder, convex), solvers, self._cut_off_rules())

    def boxqp(self) -> None:
        self._contest(self._data("boxqp"), ["warm"], Rules(self._limit), self._options.starts)

    def blocks(self) -> None:
        cases = self._families(["ncvxqp4", "random-sparse", "consensus", "regression"], [10**5])
        self._java_probe("BlockSweeps", cases)

    def resolve(self) -> None:
        cases = self._families(["random-sparse", "consensus", "simplex"], [10**4])
        self._java_probe("SolveAgain", cases)

    def reading(self) -> None:
        journal = self._journal("")
        for path in probes.files_to_read(self._workspace, self._options.megabytes):
            for reader in [] if self._options.prepare else ["cold", "highs"]:
                measurement = partial(probes.reading, self._workspace, path, reader)
                journal.measure(path.parent.name, reader, measurement)

    def scale(self) -> None:
        cases = self._families(["consensus"], [10**6, 10**7])
        if self._options.families is None:
            cases.append(generated("ncvxqp4", min(case.size for case in cases)))
        journal = self._journal(self._limit)
        for case in self._each(cases):
            measurement = partial(probes.scale, self._workspace, case, self._limit)
            journal.measure(case.name, "cold", measurement)

    def host(self) -> None:
        self._java_probe("HostShare", self._families(["ncvxqp4"], [10**6]))

    def certificates(self) -> None:
        journal = self._journal(self._limit)
        for case in self._each([case for case in self._data("large") if not case.infeasible]):
            for method in ("AUTO", "MATRIX_FREE"):
                source = case.source(self._workspace)
                command = self._workspace.java("CertificateShare", source, self._limit, method)
                journal.measure(case.name, method, partial(self._workspace.run, command))

    def startup(self) -> None:
        if not self._options.prepare:
            measurement = partial(probes.startup, self._workspace, STARTUP_REPEATS)
            self._journal("").measure("tiny", "cold", measurement)

    def kernels(self) -> None:
        journal = self._journal("")
        for part in [] if self._options.prepare else ["products", "iterations"]:
            if re.search(self._options.only, part):
                journal.measure(part, "warm", partial(probes.kernels, part))

    def _contest(self, cases: list[Case], usual: list[str], rules: Rules, starts: int = 1) -> None:
        names = [name for name in self._options.solvers or usual if name in usual]
        journal = self._journal((rules, starts))
        with closing(Solvers(self._workspace, starts)) as solvers:
            for case in self._each(cases, with_files="cold" in names):
                stated = problem.load(case.arrays(self._workspace))
                Contest(case, stated, solvers.run).hold(names, rules, journal)

    def _java_probe(self, program: str, cases: list[Case]) -> None:
        def measure(case: Case) -> Record:
            command = self._workspace.java(program, case.source(self._workspace), self._limit)
            return self._workspace.run(command)

        journal = self._journal(self._limit)
        for case in self._each(cases):
            journal.measure(case.name, "warm", partial(measure, case))

    def _each(self, cases: list[Case], with_files: bool = False) -> Iterator[Case]:
        """The chosen cases, while time remains."""
        chosen = [case for case in cases if re.search(self._options.only, case.name)]
        for done, case in enumerate(chosen):
            if self._options.prepare:
                case.arrays(self._workspace)
                (case.path if with_files else case.source)(self._workspace)
            elif time.monotonic() < self._deadline:
                yield case
            else:
                print(f"{self._name}: out of time after {done} of {len(chosen)} problems")
                return

    def _instances(
        self, usual: list[str], seeds: list[int], sizes: list[int]
    ) -> Iterator[Instance]:
        for family, seed, size in product(usual, seeds, sizes):
            instance = Instance(self._workspace, family, seed, size)
            wanted = re.search(self._options.only, instance.name) and not self._options.prepare
            if wanted and time.monotonic() < self._deadline:
                yield instance

    def _journal(self, rules: object) -> Journal:
        stamp = {"rules": repr(rules), "command": self._command, "setting": self._workspace.setting}
        return Journal(self._results, stamp, self._options.again)

    def _cut_off_rules(self) -> Rules:
        given = self._options
        return Rules(self._limit, given.cutoff_factor, given.cutoff_floor, given.cutoff_ceiling)

    def _data(self, name: str, convex: bool = False) -> list[Case]:
        if self._options.data is None:
            print(f"{self._name}: no --data is given, so the files of {name} are left out")
            return []
        return in_folder(self._options.data / name, convex)

    def _families(self, families: list[str], sizes: list[int]) -> list[Case]:
        given = self._options
        cases = [
            generated(family, size)
            for family in (families if given.families is None else given.families)
            for size in (given.dense_sizes if family == "simplex" else given.sizes or sizes)
        ]
        return sorted(cases, key=lambda case: case.size)

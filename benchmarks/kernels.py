"""Runs the main JMH benchmarks beside SciPy and OpenBLAS, and prints Markdown tables.

    python benchmarks/kernels.py [--backends opencl,cuda] [--threads 2]

It needs Maven, Java, NumPy and SciPy. Every ratio compares two timings of this one run.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

MODULE = Path(__file__).resolve().parent
PACKAGE = "org.dpadmm.benchmarks.kernels"
CACHED = "ncvxqp1:10000"
LARGE = "ncvxqp1:1000000"
RANDOM = "random-sparse:1000000"
BANDED = "banded:4000000"
DENSE_SIDE = 5000
STREAMED_BYTES = 3 * 8 * 2**25  # One call of MemoryBandwidth.
ITERATION = "InnerIteration.conjugateGradient"

Row = Sequence[str]


@dataclass(frozen=True)
class Jvm:
    """Starts the compiled benchmarks. Timings are in seconds."""

    command: list[str]
    threads: int
    folder: Path

    def measure(self, benchmark: str, **parameters: object) -> float:
        """The median of one JMH benchmark."""
        print(f"{benchmark} {parameters}", file=sys.stderr)
        result = self.folder / "jmh.json"
        options = ["-foe", "true", "-rf", "json", "-rff", str(result)]
        for name, value in {"threads": self.threads, **parameters}.items():
            options += ["-p", f"{name}={value}"]
        run([*self.command, "org.openjdk.jmh.Main", f"{benchmark}$", *options])
        (only,) = json.loads(result.read_text(encoding="utf-8"))
        return float(statistics.median(only["primaryMetric"]["rawData"][0])) * 1e-6

    def export(self, problems: Sequence[str]) -> dict[str, Path]:
        """Writes the problems' matrices to files, as Workload.main describes them."""
        files = {name: self.folder / f"{k}.bin" for k, name in enumerate(problems)}
        pairs = [str(part) for pair in files.items() for part in pair]
        run([*self.command, f"{PACKAGE}.Workload", *pairs])
        return files


class StepError(Exception):
    """A command failed; the message is what it printed."""


def run(command: Sequence[str]) -> None:
    done = subprocess.run(command, cwd=MODULE.parent, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise StepError(done.stdout + done.stderr)


def tool(name: str) -> str:
    home = os.environ.get("JAVA_HOME")
    found = (home and shutil.which(name, path=str(Path(home, "bin")))) or shutil.which(name)
    if not found:
        raise StepError(f"{name} is not on the PATH")
    return found


def build() -> list[str]:
    """Compiles the benchmarks, and returns the command that starts Java on them."""
    run([tool("mvn"), "-B", "-q", "-Pclasspath", "-pl", "benchmarks", "-am", "compile"])
    libraries = (MODULE / "target/classpath.txt").read_text(encoding="utf-8").strip()
    return [tool("java"), "-cp", f"{MODULE / 'target/classes'}{os.pathsep}{libraries}"]


def time_call(call: Callable[[], object]) -> float:
    """The median of five periods after one to warm up, as on the Java side."""
    periods = []
    for _ in range(6):
        start, calls = time.perf_counter(), 0
        while (elapsed := time.perf_counter() - start) < 0.2:
            call()
            calls += 1
        periods.append(elapsed / calls)
    return statistics.median(periods[1:])


def scipy_product(file: Path) -> float:
    import numpy as np
    from scipy import sparse  # type: ignore[import-untyped, unused-ignore]

    numbers = np.fromfile(file, dtype=">i4").astype(np.int32)
    size, entries = numbers[:2]
    starts, columns = numbers[4 : size + 5], numbers[size + 5 :]
    random = np.random.default_rng(0)
    matrix = sparse.csr_array((random.random(entries), columns, starts), shape=(size, size))
    x = random.random(size)
    return time_call(lambda: matrix @ x)


def openblas_product(*, transposed: bool) -> float:
    import numpy as np

    matrix = np.random.default_rng(0).random((DENSE_SIDE, DENSE_SIDE))
    x, y = np.ones(DENSE_SIDE), np.empty(DENSE_SIDE)
    return time_call(lambda: np.matmul(matrix.T if transposed else matrix, x, out=y))


def bytes_moved(file: Path) -> int:
    """What one iteration must read and write if no pass finds its data in a cache."""
    with file.open("rb") as stream:
        n, q_entries, m, a_entries = (int.from_bytes(stream.read(4), "big") for _ in range(4))
    matrices = 12 * (q_entries + 2 * a_entries) + 4 * (2 * n + m)
    # Direction 7, Qd 2, Ad 1, curvature 3, the transposed product 2, and the move 10.
    per_variable = 25
    # Ad 1, the rises 5, the move 8, and the transposed product 1.
    per_row = 15
    return matrices + 8 * (per_variable * n + per_row * m)


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms"


def compared(name: str, ours: float, peer: str, theirs: float) -> Row:
    return [name, milliseconds(ours), f"{peer}, {milliseconds(theirs)}", f"{theirs / ours:.2f}"]


def product_rows(jvm: Jvm, files: dict[str, Path]) -> list[Row]:
    rows = []
    for problem in (CACHED, LARGE, RANDOM):
        ours = jvm.measure("SparseProducts.hessian", backend="cpu", problem=problem)
        rows.append(compared(f"Q·x, {problem}", ours, "SciPy", scipy_product(files[problem])))
    shape = f"{DENSE_SIDE}x{DENSE_SIDE}"
    for way in ("forward", "transposed"):
        ours = jvm.measure(f"DenseProducts.{way}", backend="cpu", shape=shape)
        theirs = openblas_product(transposed=way == "transposed")
        rows.append(compared(f"Dense {shape}, {way}", ours, "OpenBLAS", theirs))
    return rows


def iteration_row(backend: str, problem: str, seconds: float, file: Path, ratio: str) -> Row:
    moved = bytes_moved(file)
    rate = f"{moved / seconds / 1e9:.1f} GB/s"
    return [backend, problem, milliseconds(seconds), f"{moved / 1e6:.1f} MB", rate, ratio]


def iteration_rows(jvm: Jvm, files: dict[str, Path], others: list[str], device: int) -> list[Row]:
    cpu = {p: jvm.measure(ITERATION, backend="cpu", problem=p) for p in (CACHED, LARGE, BANDED)}
    fastest = min(jvm.measure(f"MemoryBandwidth.{way}") for way in ("read", "triad"))
    bandwidth = STREAMED_BYTES / fastest
    share = bytes_moved(files[BANDED]) / cpu[BANDED] / bandwidth
    notes = {BANDED: f"{share:.0%} of the memory's {bandwidth / 1e9:.1f} GB/s"}
    rows = [iteration_row("cpu", p, cpu[p], files[p], notes.get(p, "")) for p in cpu]
    for backend in others:
        index = 0 if backend == "reference" else device
        try:
            seconds = jvm.measure(ITERATION, backend=backend, problem=LARGE, device=index)
        except StepError as error:
            causes = [line for line in str(error).splitlines() if "Exception" in line]
            cause = causes[0].partition(": ")[2] if causes else "it failed"
            rows.append([backend, LARGE, "", "", "", f"not measured: {cause}"])
            continue
        ratio = f"{seconds / cpu[LARGE]:.2f} times the time of cpu"
        rows.append(iteration_row(backend, LARGE, seconds, files[LARGE], ratio))
    return rows


def print_table(header: Row, rows: list[Row]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(row) + " |")
    print(flush=True)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Times the kernels, and prints Markdown tables.")
    parser.add_argument(
        "--backends",
        default="reference,opencl",
        help="the backends to compare with cpu, separated by commas (default: %(default)s)",
    )
    parser.add_argument("--device", type=int, default=-1, help="default: the first GPU, else 0")
    parser.add_argument("--threads", type=int, default=2, help="default: %(default)s")
    parser.add_argument("--only", choices=["products", "iterations"], help="print just one table")
    arguments = parser.parse_args()
    if arguments.threads < 1:
        parser.error("--threads must be at least 1")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    # OpenBLAS reads these when NumPy is first imported. A forced core type would slow it down.
    os.environ["OPENBLAS_NUM_THREADS"] = str(arguments.threads)
    os.environ.pop("OPENBLAS_CORETYPE", None)
    os.environ.pop("OPENBLAS_L2_SIZE", None)
    others = [name for name in arguments.backends.split(",") if name not in ("", "cpu")]
    with tempfile.TemporaryDirectory() as folder:
        jvm = Jvm(build(), arguments.threads, Path(folder))
        files = jvm.export([CACHED, LARGE, RANDOM, BANDED])
        if arguments.only != "iterations":
            header = ["Product", f"cpu, {arguments.threads} threads", "Peer", "Speed-up"]
            print_table(header, product_rows(jvm, files))
        if arguments.only != "products":
            header = ["Backend", "Problem", "Inner iteration", "Bytes moved", "Rate", "Ratio"]
            print_table(header, iteration_rows(jvm, files, others, arguments.device))


if __name__ == "__main__":
    try:
        main()
    except (StepError, ImportError) as failure:
        sys.exit(f"kernels.py: {failure}")

"""The built product and the harness's scratch folder."""

import json
import os
import platform
import shutil
import subprocess
import tarfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
CLASS_PATH_GOAL = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"


@dataclass(frozen=True)
class Workspace:
    folder: Path

    def place(self, *parts: str) -> Path:
        """A sub-folder, which is made if it is missing."""
        path = self.folder.joinpath(*parts)
        path.mkdir(parents=True, exist_ok=True)
        return path

    def build(self) -> None:
        """Builds the checkout, and installs a copy that later builds leave alone."""
        goals = ["package", CLASS_PATH_GOAL, "-Dmdep.outputFile=target/runtime.classpath"]
        options = ["-q", "-pl", "cli,benchmarks", "-am", "-DskipTests", "-DincludeScope=runtime"]
        subprocess.run(["mvn", *options, *goals], cwd=ROOT, check=True)
        shutil.rmtree(self.place("build"))
        archive = max(ROOT.glob("cli/target/dpadmm-*.tar.gz"), key=lambda p: p.stat().st_mtime)
        with tarfile.open(archive) as packed:
            packed.extractall(self.place("build"), filter="data")
        target = ROOT / "benchmarks/target"
        shutil.copytree(target / "classes", self.place("build") / "classes")
        for jar in (target / "runtime.classpath").read_text().strip().split(os.pathsep):
            shutil.copy(jar, self.place("build", "jars"))
        described = subprocess.run(
            ["git", "describe", "--always"], cwd=ROOT, capture_output=True, text=True, check=False
        )
        (self.place("build") / "revision").write_text(described.stdout.strip() or "unknown")

    def is_built(self) -> bool:
        return (self.folder / "build/revision").exists()

    @property
    def launcher(self) -> str:
        return str(next(self.folder.glob("build/dpadmm-*/bin/dpadmm")))

    @property
    def jvm(self) -> str:
        home = os.environ.get("JAVA_HOME")
        return str(Path(home, "bin", "java")) if home else "java"

    def java(self, program: str, *arguments: object, heap: int | None = None) -> list[str]:
        """The command that runs a class of org.dpadmm.benchmarks.solves."""
        class_path = os.pathsep.join(str(self.folder / "build" / p) for p in ("classes", "jars/*"))
        main = f"org.dpadmm.benchmarks.solves.{program}"
        shipped = Path(self.launcher).parents[1] / "lib/jvm.options"
        options = [f"@{shipped}", "--add-modules=jdk.incubator.vector", "-cp", class_path]
        options += [f"-Xmx{heap // 1024}k"] if heap else []
        return [self.jvm, *options, main, *map(str, arguments)]

    def run(self, command: list[str]) -> dict[str, Any]:
        """Runs a program, and merges the lines of JSON that it prints."""
        log = self.place("logs") / "programs.log"
        ended = subprocess.run(command, capture_output=True, text=True, check=False)
        if ended.returncode != 0:
            with log.open("a", encoding="utf-8") as file:
                file.write(f"{' '.join(command)}\n{ended.stderr}")
            cause = MemoryError if "OutOfMemoryError" in ended.stderr else ChildProcessError
            raise cause(f"a program failed; see {log}")
        return {k: v for line in ended.stdout.splitlines() for k, v in json.loads(line).items()}

    @cached_property
    def setting(self) -> str:
        """The hardware, the Java and the revision on which figures are taken."""
        details = Path("/proc/cpuinfo")
        lines = details.read_text().splitlines() if details.exists() else []
        names = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
        memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
        java = subprocess.check_output([self.jvm, "--version"], text=True).split()[1]
        revision = (self.folder / "build/revision").read_text()
        return (
            f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores, "
            f"{memory:.0f} GiB, Java {java}, revision {revision}"
        )

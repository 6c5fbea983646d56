"""A solver in a process of its own, which is killed when it overruns and started again after.

A request is one line of tab-separated fields. The solver builds its model, prints `ready`, solves,
writes x and y into the answer folder, and prints one line of JSON.
"""

import json
import os
import select
import subprocess
from pathlib import Path
from typing import Any

BUILD_SECONDS = 900


class OverrunError(Exception):
    """The solver did not answer in time."""


class CrashError(Exception):
    """The solver's process ended."""


class Worker:
    def __init__(self, command: list[str], log: Path) -> None:
        self._command = command
        self._log = log
        self._process: subprocess.Popen[bytes] | None = None

    def ask(self, fields: list[object], seconds: float) -> dict[str, Any]:
        """Allows `seconds` from the moment at which the model is built."""
        process = self._process or self._start()
        assert process.stdin is not None
        try:
            process.stdin.write(("\t".join(map(str, fields)) + "\n").encode())
            self._line(process, BUILD_SECONDS)
            reply: dict[str, Any] = json.loads(self._line(process, seconds))
        except BrokenPipeError as error:
            self.close()
            raise CrashError(f"its process ended; see {self._log}") from error
        except BaseException:
            self.close()
            raise
        return reply

    def close(self) -> None:
        if self._process:
            with self._process:
                self._process.kill()
            self._process = None

    def _start(self) -> subprocess.Popen[bytes]:
        threads = str(os.cpu_count())
        environment = os.environ | {"OMP_NUM_THREADS": threads, "OPENBLAS_NUM_THREADS": threads}
        with self._log.open("ab") as log:
            self._process = subprocess.Popen(
                self._command,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                env=environment,
            )
        return self._process

    @staticmethod
    def _line(process: subprocess.Popen[bytes], seconds: float) -> bytes:
        assert process.stdout is not None
        if not select.select([process.stdout], [], [], seconds)[0]:
            raise OverrunError
        line = process.stdout.readline()
        if not line:
            raise BrokenPipeError
        return line

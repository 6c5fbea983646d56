#!/usr/bin/env python3
"""Compile the kernel source to the PTX that the CUDA backend ships. No GPU is needed.

First: pip install -r backend-cuda/requirements.txt
The pin is an early CUDA 12 NVRTC, because a driver rejects PTX newer than itself.
"""

import argparse
import ctypes
import hashlib
import importlib.metadata
import re
import sys
from pathlib import Path

MODULE = Path(__file__).resolve().parent
SOURCES = MODULE.parent / "kernels/src/main/resources/org/dpadmm/kernels/internal"
PTX = MODULE / "src/main/resources/org/dpadmm/backend/cuda/kernels.ptx"
REQUIREMENTS = MODULE / "requirements.txt"
# The oldest GPUs that CUDA 12 supports. The driver compiles the PTX for newer ones.
OPTIONS = [b"--gpu-architecture=compute_50", b"--fmad=false"]
# A virtual register's class and number. Special ones, such as %tid.x, have no number.
REGISTER = re.compile(r"%(p|rs|r|rd|f|fd)(\d+)\b")


def kernel_source() -> bytes:
    """Join the source files as KernelSource.java does."""
    names = (SOURCES / "sources.txt").read_text(encoding="utf-8").split()
    return "".join((SOURCES / name).read_text(encoding="utf-8") for name in names).encode()


def load_nvrtc() -> ctypes.CDLL:
    """Load the pinned NVRTC, since another version would give other text."""
    package, version = REQUIREMENTS.read_text(encoding="utf-8").strip().split("==")
    advice = f"run: pip install -r {REQUIREMENTS}"
    try:
        installed = importlib.metadata.distribution(package)
    except importlib.metadata.PackageNotFoundError:
        sys.exit(f"{package} is not installed; {advice}")
    if installed.version != version:
        sys.exit(f"{package} is {installed.version}, not {version}; {advice}")
    folder = Path(str(installed.locate_file("nvidia/cuda_nvrtc/lib")))
    if not folder.is_dir():
        sys.exit("this script needs NVRTC's package for Linux")
    # NVRTC opens its built-ins by name, and finds them only if they are loaded already.
    ctypes.CDLL(str(folder / "libnvrtc-builtins.so.12.0"))
    return ctypes.CDLL(str(folder / "libnvrtc.so.12"))


def fetch(nvrtc: ctypes.CDLL, program: ctypes.c_void_p, what: str) -> str:
    """Read a program's PTX or ProgramLog."""
    size = ctypes.c_size_t()
    nvrtc[f"nvrtcGet{what}Size"](program, ctypes.byref(size))
    text = ctypes.create_string_buffer(size.value)
    nvrtc[f"nvrtcGet{what}"](program, text)
    return text.value.decode()


def compile_ptx(source: bytes) -> str:
    """Compile, treating a warning as an error."""
    nvrtc = load_nvrtc()
    program = ctypes.c_void_p()
    if nvrtc.nvrtcCreateProgram(ctypes.byref(program), source, b"kernels.cu", 0, None, None):
        sys.exit("NVRTC does not start")
    options = (ctypes.c_char_p * len(OPTIONS))(*OPTIONS)
    status = nvrtc.nvrtcCompileProgram(program, len(OPTIONS), options)
    log = fetch(nvrtc, program, "ProgramLog")
    if status or log.strip():
        sys.exit(f"the kernels do not compile cleanly:\n{log}")
    # The digest lets a Java test notice stale PTX without NVRTC.
    digest = hashlib.sha256(source).hexdigest()
    return f"// Made by make_ptx.py from source {digest}\n" + fetch(nvrtc, program, "PTX")


def renumbered(kernel: str) -> str:
    """Number the registers in order of first use."""
    numbers: dict[str, int] = {}
    return REGISTER.sub(
        lambda found: f"%{found[1]}{numbers.setdefault(found[0], len(numbers))}", kernel
    )


def same_code(one: str, other: str) -> bool:
    """Compare up to the registers' numbers, which NVRTC picks differently from run to run."""
    first, second = (list(map(renumbered, text.split(".entry"))) for text in (one, other))
    return first == second


def main() -> None:
    """Write the PTX, or check it."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if it is stale")
    check = parser.parse_args().check
    ptx = compile_ptx(kernel_source())
    if PTX.exists() and same_code(PTX.read_text(encoding="utf-8"), ptx):
        return
    if check:
        sys.exit(f"{PTX} is stale; run {Path(__file__).resolve()}")
    PTX.write_text(ptx, encoding="utf-8")


if __name__ == "__main__":
    main()

"""Builds port/ for one processor, and keeps the result in the cache."""

import hashlib
import os
import shlex
import shutil
import sys
from importlib.metadata import version
from pathlib import Path

import mpy_cross

from builds import ROOT
from cpus import processors, source
from cpus.host import BuildError, cached, call
from cpus.runtime import MicroPython

_PORT = Path(__file__).with_name("port")


def build(processor: str) -> MicroPython:
    """MicroPython for `processor`. The first call takes about a minute."""
    return _build(processor, "plain", None)


def build_frozen(processor: str) -> MicroPython:
    """The same runtime with the library frozen in, through the project's manifest.py.

    `.frozen` comes before every folder of the search path, so `import is31fl` finds this copy.
    """
    image = f"frozen-{_digest(ROOT, 'manifest.py', 'lib/**/*.py')}-{version('mpy-cross')}"
    return _build(processor, image, ROOT / "manifest.py")


def _build(name: str, image: str, manifest: Path | None) -> MicroPython:
    processor = processors.find(name)
    processor.check_tools()
    top = source.find()
    # Builds go by content, not by date, so that several checkouts can share them.
    inputs = _digest(_PORT, "**/*") + _digest(top, "py/*.[ch]", "extmod/*.[ch]")
    with cached(f"{name}-{inputs}") as folder:
        program = folder / image / "micropython"
        if not program.exists():
            shutil.rmtree(program.parent, ignore_errors=True)
            if not (folder / "Makefile").exists():
                shutil.copytree(_PORT, folder, dirs_exist_ok=True)
            mpy_cross.fix_perms()
            variables = {
                "TOP": top,
                "ARCH": name,
                "IMAGE": image,
                "MANIFEST": manifest or "",
                # -S, or the installed mpy_cross would hide the source's own module of that name.
                "PYTHON": f"{shlex.quote(sys.executable)} -S",
                "MICROPY_MPYCROSS": mpy_cross.mpy_cross,  # the one that `make dist` uses
            }
            command = ["make", f"-j{os.cpu_count() or 1}"]
            command += [f"{key}={value}" for key, value in variables.items()]
            call(command, BuildError, f"build MicroPython for {name}", cwd=folder)
    return MicroPython(processor, program)


def _digest(root: Path, *patterns: str) -> str:
    """A short name for the paths and contents of the matching files."""
    digest = hashlib.sha256()
    for pattern in patterns:
        for file in sorted(filter(Path.is_file, root.glob(pattern))):
            digest.update(bytes(file.relative_to(root)) + file.read_bytes())
    return digest.hexdigest()[:8]

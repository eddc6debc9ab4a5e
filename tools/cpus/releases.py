"""Compiles the library with each release of mpy-cross.

The runtime is always one release. But mpy-cross shares its code generator with the firmware of its
own release, so its output shows what that firmware makes of the viper code.
"""

import sys
from pathlib import Path

from builds import LIB
from cpus.host import BuildError, Unavailable, cached, call

# Every release that writes .mpy version 6.3, and its version on PyPI.
RELEASES = {
    "1.23.0": "1.23.0.post2",
    "1.24.0": "1.24.0.post2",
    "1.24.1": "1.24.1.post3",
    "1.25.0": "1.25.0.post2",
    "1.26.0": "1.26.0.post2",
    "1.26.1": "1.26.1.post2",
    "1.27.0": "1.27.0.post2",
    "1.28.0": "1.28.0.post2",
    "1.29.0": "1.29.0.post2",
}

# Up to 1.25, MicroPython's own bit count is wrong. It serves where the host's compiler is old, as
# it was for PyPI's builds, and sizes every RV32 stack frame. A build with a newer one is sound.
_CRASHES = "PyPI's build emits RV32 code that always crashes"
BROKEN = {
    ("1.23.0", "rv32imc"): "it has no RV32 code generator",
    ("1.24.0", "rv32imc"): _CRASHES,
    ("1.24.1", "rv32imc"): _CRASHES,
    ("1.25.0", "rv32imc"): _CRASHES,
}


def compiler(release: str) -> Path:
    """That release's mpy-cross, installed into the cache on first use."""
    if release not in RELEASES:
        raise ValueError(f"the release must be one of {', '.join(RELEASES)}, not {release!r}")
    with cached(f"mpy-cross-{RELEASES[release]}") as folder:
        program = folder / "mpy_cross" / "mpy-cross"
        if not program.exists():
            pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--upgrade"]
            package = ["--only-binary=:all:", f"mpy-cross=={RELEASES[release]}"]
            call([*pip, f"--target={folder}", *package], Unavailable, f"get mpy-cross {release}")
        program.chmod(0o755)
    return program


def compile_library(release: str, processor: str, folder: Path, library: Path = LIB) -> Path:
    """Compile `library` to .mpy files in `folder`, and return that, to put on a search path."""
    program = compiler(release)
    for file in library.rglob("*.py"):
        module = file.relative_to(library)
        target = folder.resolve() / module.with_suffix(".mpy")
        target.parent.mkdir(parents=True, exist_ok=True)
        command = [str(program), f"-march={processor}", "-o", str(target), str(module)]
        call(command, BuildError, f"compile {module} with mpy-cross {release}", cwd=library)
    return folder

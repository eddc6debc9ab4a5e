"""The cache of downloads and builds, and running the host's tools."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


class Unavailable(Exception):
    """Something is not installed, or cannot be downloaded. The tests skip."""


class BuildError(Exception):
    """The tools are there, and the build failed. The tests fail."""


@contextmanager
def cached(name: str) -> Iterator[Path]:
    """A folder of the cache, which no other process uses until the block ends."""
    import fcntl  # Windows has none, and must still be able to import this package and skip

    root = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = root / "is31fl" / "cpus" / name
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / ".lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield folder


def call(command: list[str], failure: type[Exception], aim: str, cwd: Path | None = None) -> str:
    """Run a tool and return its output, or raise `failure` with the end of what it printed."""
    try:
        result = subprocess.run(
            command, cwd=cwd, stdin=subprocess.DEVNULL, capture_output=True, text=True
        )
    except FileNotFoundError:
        raise failure(f"cannot {aim}: {command[0]} is not installed") from None
    if result.returncode:
        last_lines = result.stdout.splitlines()[-5:] + result.stderr.splitlines()[-20:]
        raise failure("\n".join([f"cannot {aim}:", *last_lines]))
    return result.stdout

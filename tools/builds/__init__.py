"""Gets the library onto a board: `make install`, `make dist` and `make package`."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIB = ROOT / "lib"


def modules() -> list[str]:
    """The library's source files, relative to lib/."""
    return sorted(path.relative_to(LIB).as_posix() for path in LIB.glob("is31fl/**/*.py"))

"""Gets the library onto a board: `make install`, `make dist` and `make package`."""

from collections.abc import Iterable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIB = ROOT / "lib"


def modules() -> list[str]:
    """The library's source files, relative to lib/."""
    return sorted(path.relative_to(LIB).as_posix() for path in LIB.glob("is31fl/**/*.py"))


def sources(names: Iterable[str] | None = None) -> dict[str, bytes]:
    """Read some of `modules()`, or all."""
    return {name: (LIB / name).read_bytes() for name in (modules() if names is None else names)}


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)

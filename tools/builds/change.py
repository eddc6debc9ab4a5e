"""Works out what to remove from a board and what to write, so that nothing of the user's goes."""

import posixpath
import re
from collections.abc import Collection

from builds import modules
from builds.package import retired
from builds.targets import PACKAGE, Change

WIRING = "wiring.py"

# These two are written under another name, and renamed last. So an install that is cut short
# leaves no package that half works, and no half of a wiring file for the next one to keep.
_UNFINISHED_ENTRY = f"{PACKAGE}/entry.part"
_UNFINISHED_WIRING = f"{PACKAGE}/wiring.part"


def source_of(path: str) -> str:
    """The module in lib/ that a file on a board came from, if it came from one."""
    path = re.sub(r"__pycache__/(\w+)\.[\w.-]+\.pyc$", r"\1.py", path)
    return re.sub(r"\.mpy$", ".py", path.replace("/._", "/")).removeprefix("lib/")


def ours(on_board: Collection[str]) -> set[str]:
    """The files that this version or an earlier one put there."""
    known = {*modules(), *retired()}
    unfinished = {_UNFINISHED_ENTRY, _UNFINISHED_WIRING}
    inside = {path for path in on_board if path.startswith(PACKAGE + "/")}
    return {path for path in inside if source_of(path) in known or path in unfinished}


def plan(on_board: Collection[str], library: dict[str, bytes], wiring: bytes | None) -> Change:
    write = {f"lib/{name}": content for name, content in library.items()}
    (entry,) = (path for path in write if source_of(path) == "is31fl/__init__.py")
    write[_UNFINISHED_ENTRY] = write.pop(entry)
    rename = {_UNFINISHED_ENTRY: entry}
    if wiring is not None:
        write[_UNFINISHED_WIRING] = wiring
        rename[_UNFINISHED_WIRING] = WIRING
    stale = ours(on_board) - set(write)
    first = sorted(stale, key=lambda path: (source_of(path) != "is31fl/__init__.py", path))
    # An empty folder would still import, as a package with nothing in it.
    folders = {posixpath.dirname(path) for path in stale} - {PACKAGE}
    return Change(first + sorted(folders, reverse=True), write, rename)

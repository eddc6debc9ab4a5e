"""Writes the lists of files that MicroPython's `mip` installs: package.json and packages/."""

import json
import re
from collections.abc import Callable, Mapping
from pathlib import Path

from builds import ROOT, modules, sources, write_files
from builds.parts import divide, is_chip
from is31fl import __version__

RETIRED = Path(__file__).with_name("retired.txt")
_RETIRED_HEADING = (
    "# Files that lib/ once had. `make package` adds to this; `make install` removes them.\n"
)

# mip deletes nothing, and the first release's bringup.py would run against the new drivers. So a
# chip's list overwrites it with this. Once the bringup folder is there, that is imported instead.
_NO_BRINGUP = b'''\
"""Written by `make package`. A chip's list installs it as is31fl/bringup.py."""

raise ImportError(
    'bringup is not installed: add the part "bringup"'
    " (make install PARTS=..., or mip install packages/bringup.json)"
)
'''


def _listing(urls: Mapping[str, str]) -> bytes:
    """The URLs are relative, so a list serves from a checkout and from any host."""
    lines = ",\n".join(f"    {json.dumps(pair)}" for pair in urls.items())
    return f'{{\n  "version": "{__version__}",\n  "urls": [\n{lines}\n  ]\n}}\n'.encode()


def listings(folder: str, rename: Callable[[str], str] = str) -> dict[str, bytes]:
    """The list of everything, and one for each part, for a library that lies in `folder`."""
    lists = {"package.json": _listing({name: folder + name for name in map(rename, modules())})}
    lists["packages/no_bringup.py"] = _NO_BRINGUP
    for part, files in divide(sources()).items():
        urls = {name: f"../{folder}{name}" for name in map(rename, files)}
        if is_chip(part):
            urls["is31fl/bringup.py"] = "no_bringup.py"
        lists[f"packages/{part}.json"] = _listing(urls)
    return lists


def retired() -> set[str]:
    return _modules_in(RETIRED)


def _modules_in(file: Path) -> set[str]:
    # By pattern, so that `make package` also mends a list with a merge conflict in it.
    text = file.read_text() if file.exists() else ""
    return set(re.findall(r"(?<![\w/])is31fl/[\w/]+\.py\b", text))


def main() -> None:
    gone = (retired() | _modules_in(ROOT / "package.json")) - set(modules())
    lists = listings("lib/")
    RETIRED.write_text(_RETIRED_HEADING + "".join(f"{name}\n" for name in sorted(gone)))
    for old in ROOT.glob("packages/*.json"):
        old.unlink()
    write_files(ROOT, lists)


if __name__ == "__main__":
    main()

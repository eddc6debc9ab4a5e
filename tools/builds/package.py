"""Writes what follows from lib/: the lists that `mip` installs, and the names that editors see."""

import json
import re
from collections.abc import Callable, Collection, Mapping
from pathlib import Path

from builds import ROOT, modules, sources, write_files
from builds.parts import divide, is_chip
from is31fl import _NAMES, __version__, _locate  # type: ignore[attr-defined]  # not in the stub

_PLACES = {name: _locate(name) for name in _NAMES}

RETIRED = Path(__file__).with_name("retired.txt")
_RETIRED_HEADING = (
    "# Files that lib/ once had. `make package` adds to this; `make install` removes them.\n"
)


def stand_in(module: str) -> bytes:
    """A file to take the place of a public module, so that importing it says what to install."""
    _, part = _PLACES[module]
    return f"""\
# Written by tools/builds, to stand in for is31fl.{module}.
raise ImportError(
    '{module} is not installed: add the part "{part}"'
    " (make install PARTS=..., or mip install packages/{part}.json)"
)
""".encode()


def stand_ins(parts: Collection[str]) -> dict[str, bytes]:
    """One for each public module that is in none of `parts`."""
    missing = [name for name, (path, part) in _PLACES.items() if path == name and part not in parts]
    return {f"is31fl/{name}.py": stand_in(name) for name in missing}


def stub() -> bytes:
    """The package's table as real imports, which editors and type checkers can follow."""
    lines = [
        f"from .{'' if path == name else path} import {name} as {name}\n"
        for name, (path, _) in _PLACES.items()
    ]
    heading = "# Written by `make package`, from the table in __init__.py.\n"
    return "".join([heading, *sorted(lines), "\n__version__: str\n"]).encode()


def _listing(urls: Mapping[str, str]) -> bytes:
    """The URLs are relative, so a list serves from a checkout and from any host."""
    lines = ",\n".join(f"    {json.dumps(pair)}" for pair in urls.items())
    return f'{{\n  "version": "{__version__}",\n  "urls": [\n{lines}\n  ]\n}}\n'.encode()


def listings(folder: str, rename: Callable[[str], str] = str) -> dict[str, bytes]:
    """The list of everything, and one for each part, for a library that lies in `folder`."""
    lists = {"package.json": _listing({name: folder + name for name in map(rename, modules())})}
    lists["packages/no_bringup.py"] = stand_in("bringup")
    for part, files in divide(sources()).items():
        urls = {name: f"../{folder}{name}" for name in map(rename, files)}
        if is_chip(part):
            # mip deletes nothing, and the first release's bringup.py would run against the new
            # drivers. The bringup folder, once it is there, is imported before this. A font has
            # no such stand-in, because adding a chip would then overwrite the real one.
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
    write_files(ROOT, lists | {"lib/is31fl/__init__.pyi": stub()})


if __name__ == "__main__":
    main()

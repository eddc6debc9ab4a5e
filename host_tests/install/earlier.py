"""Stands in for earlier installs, with files of the same names that fail if they ever run."""

import json

from builds import ROOT, modules
from builds.compiler import compile_files

RELEASED = [
    name for name, _ in json.loads((ROOT / "host_tests/released/package.json").read_text())["urls"]
]
# The first release was one flat folder. "recent" has today's names, as the next upgrade will find.
COPIES = ("released source", "released compiled", "recent source", "recent compiled")


def earlier_copy(kind):
    """Return its files, relative to lib/."""
    names = RELEASED if "released" in kind else modules()
    files = dict.fromkeys(names, b"raise AssertionError('a file of an earlier install ran')")
    if "compiled" in kind:
        (content,) = compile_files({"old.py": files[names[0]]}).values()
        return {name.removesuffix(".py") + ".mpy": content for name in names}
    return files


def contents(folder):
    files = filter(lambda path: path.is_file(), folder.rglob("*"))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}

"""Compiles the library to .mpy files, once for each processor."""

import shutil
import sys
from pathlib import Path

from builds import ROOT, sources, write_files
from builds.compiler import ARCHITECTURES, CompileError, compile_files, compiled_name
from builds.package import listings

# MicroPython prefers a .py file to its .mpy, and mip deletes nothing. So over a source copy, a
# wholly compiled build would never run, and never say so. This one file stays source, to
# overwrite the old one and look for the rest.
_ENTRY = "is31fl/__init__.py"
_CHECK = b"""\
def _refuse_source():
    import os

    # Every source install has one of these: the first since 0.2.0, the second before.
    for name in "/_core/__init__.py", "/_runtime.py":
        try:
            os.stat(__path__ + name)
        except OSError:
            continue
        raise ImportError("old .py files hide the .mpy: delete %s and install again" % __path__)


_refuse_source = _refuse_source()  # frees it; after a `del`, help() can crash MicroPython
"""


def build(architecture: str, folder: Path) -> None:
    """Fill `folder` with is31fl/ and its lists for mip, in place of any earlier build."""
    files = sources()
    entry = _CHECK + files.pop(_ENTRY)
    files = compile_files(files, architecture) | {_ENTRY: entry}
    files |= listings("", lambda name: name if name == _ENTRY else compiled_name(name))
    for old in "is31fl", "packages":
        shutil.rmtree(folder / old, ignore_errors=True)
    write_files(folder, files)


def main() -> None:
    for architecture in ARCHITECTURES.values():
        try:
            build(architecture, ROOT / "dist" / architecture)
        except CompileError as error:
            sys.exit(str(error))
        print(f"dist/{architecture}")


if __name__ == "__main__":
    main()

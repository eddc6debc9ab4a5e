"""Compiles the library to .mpy files, once for each processor."""

import shutil
import sys
from pathlib import Path

from builds import LIB, ROOT, modules
from builds.compiler import ARCHITECTURES, CompileError, compile_files
from builds.package import listing


def build(architecture: str, folder: Path) -> None:
    """Fill `folder` with is31fl/*.mpy and a package.json, in place of any earlier build."""
    shutil.rmtree(folder / "is31fl", ignore_errors=True)
    files = compile_files({name: (LIB / name).read_bytes() for name in modules()}, architecture)
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    (folder / "package.json").write_text(listing(files))


def main() -> None:
    for architecture in ARCHITECTURES.values():
        try:
            build(architecture, ROOT / "dist" / architecture)
        except CompileError as error:
            sys.exit(str(error))
        print(f"dist/{architecture}")


if __name__ == "__main__":
    main()

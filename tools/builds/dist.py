"""Compiles the library to .mpy files, once for each processor."""

import shutil
import subprocess
import sys
from pathlib import Path

import mpy_cross

from builds import LIB, ROOT, modules
from builds.package import listing

ARCHITECTURES = ("armv6m", "armv7emsp", "xtensawin", "rv32imc")


class CompileError(Exception):
    """mpy-cross refused a module."""


def build(architecture: str, folder: Path) -> None:
    """Fill `folder` with is31fl/*.mpy and a package.json, in place of any earlier build."""
    shutil.rmtree(folder / "is31fl", ignore_errors=True)
    compiled = {module: module.removesuffix(".py") + ".mpy" for module in modules()}
    for module, name in compiled.items():
        target = folder.resolve() / name
        target.parent.mkdir(parents=True, exist_ok=True)
        # Run from lib/, so that tracebacks name is31fl/module.py and not a path on this host.
        arguments = f"-march={architecture}", "-o", str(target), module
        compiler = mpy_cross.run(*arguments, cwd=LIB, stderr=subprocess.PIPE, text=True)
        _, complaint = compiler.communicate()
        if compiler.returncode:
            raise CompileError(f"{module} does not compile for {architecture}:\n{complaint}")
    (folder / "package.json").write_text(listing(compiled.values()))


def main() -> None:
    for architecture in ARCHITECTURES:
        try:
            build(architecture, ROOT / "dist" / architecture)
        except CompileError as error:
            sys.exit(str(error))
        print(f"dist/{architecture}")


if __name__ == "__main__":
    main()

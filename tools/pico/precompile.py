"""Compile files for MicroPython on the host, as the emulator imports .mpy five times faster."""

import tempfile
from functools import cache
from pathlib import Path

import mpy_cross

from pico.filesystem import Files, collect


def precompiled(files: Files) -> dict[str, bytes]:
    """`files` with each .py as .mpy, but for viper: the firmware's own emitter must make that."""
    result = {}
    for name, content in collect(files).items():
        if name.endswith(".py") and not name.endswith("_viper.py"):
            result[name.removesuffix(".py") + ".mpy"] = _compile(name, content)
        else:
            result[name] = content
    return result


@cache
def _compile(name: str, source: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "module.py")
        path.write_bytes(source)
        if mpy_cross.run("-s", name, str(path)).wait():
            raise SyntaxError(f"mpy-cross refused {name}")
        return path.with_suffix(".mpy").read_bytes()

"""Compile files for MicroPython on the host, as the emulator imports .mpy five times faster."""

from builds.compiler import compile_files
from pico.filesystem import Files, collect


def precompiled(files: Files) -> dict[str, bytes]:
    """`files` with each .py as .mpy, but for viper: the firmware's own emitter must make that."""
    return compile_files(collect(files))

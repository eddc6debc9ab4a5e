"""Runs mpy-cross, and knows which of its output a firmware can use."""

import importlib.metadata
import subprocess
import tempfile
from functools import cache
from pathlib import Path

# The processors that the viper code is tested on, by their code in a .mpy header.
ARCHITECTURES = {4: "armv6m", 7: "armv7emsp", 10: "xtensawin", 11: "rv32imc"}

# PyPI's builds of these releases emit code that crashes on any input. The viper modules are
# written to avoid the narrower faults of other releases.
_BROKEN = {"rv32imc": ("1.24.", "1.25.")}


class CompileError(Exception):
    """mpy-cross is missing, or refused a module."""


def is_viper(name: str) -> bool:
    return name.endswith("_viper.py")


def compiled_name(name: str) -> str:
    return name.removesuffix(".py") + ".mpy"


@cache
def compile_module(name: str, source: bytes, architecture: str | None = None) -> bytes:
    """Return a .mpy file, whose tracebacks say `name`. Only viper needs an architecture."""
    try:
        import mpy_cross
    except (ImportError, SystemExit):  # it exits where it has no binary for the host
        raise CompileError("mpy-cross is not installed") from None
    if architecture and _miscompiles(architecture):
        raise CompileError(f"mpy-cross {_release()} miscompiles {architecture}: use a later one")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "module.py")
        path.write_bytes(source)
        options = [f"-march={architecture}"] if architecture else []
        process = mpy_cross.run(*options, "-s", name, str(path), stderr=subprocess.PIPE, text=True)
        _, complaint = process.communicate()
        if process.returncode:
            raise CompileError(
                f"{name} does not compile for {architecture or 'MicroPython'}:\n{complaint}"
            )
        return path.with_suffix(".mpy").read_bytes()


def compile_files(files: dict[str, bytes], architecture: str | None = None) -> dict[str, bytes]:
    """`files` with each .py as .mpy. With no architecture, viper is left to the firmware."""
    result = {}
    for name, content in files.items():
        if name.endswith(".py") and (architecture or not is_viper(name)):
            result[compiled_name(name)] = compile_module(name, content, architecture)
        else:
            result[name] = content
    return result


def compile_for(firmware: int, files: dict[str, bytes]) -> tuple[dict[str, bytes], str]:
    """Return `files` in the quickest form that a board can load, and that form in words.

    `firmware` is its `sys.implementation._mpy`, or 0 if it has none.
    """
    version, revision, processor = firmware & 0xFF, firmware >> 8 & 3, firmware >> 10 & 0x0F
    if not version:
        return files, "source, as the firmware names no .mpy version"
    try:
        header = compile_module("probe.py", b"@micropython.viper\ndef f(): pass\n", "armv6m")
    except (CompileError, OSError) as error:
        return files, f"source, as {error}"
    if version != header[1]:
        return files, f"source, as the firmware needs .mpy version {version}, not {header[1]}"
    # Bytecode suits every revision of a version. Machine code suits only its own.
    architecture = ARCHITECTURES.get(processor)
    if architecture is None or revision != header[2] & 3 or _miscompiles(architecture):
        return compile_files(files), ".mpy files, with the viper code as source"
    return compile_files(files, architecture), f".mpy files for {architecture}"


def _release() -> str:
    return importlib.metadata.version("mpy-cross")


def _miscompiles(architecture: str) -> bool:
    return architecture in _BROKEN and _release().startswith(_BROKEN[architecture])

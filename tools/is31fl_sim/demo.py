"""`is31fl-sim --demo`: scrolling text on a simulated IS31FL3758, in the terminal."""

import os
import platform
import subprocess
import sys
from pathlib import Path

import is31fl

from . import cli
from ._command import demo_program
from ._view.console import size_for, style_of

# Where MicroPython finds the two packages: lib/ and tools/, or site-packages.
_FOLDERS = [Path(file).resolve().parents[1] for file in (is31fl.__file__, __file__)]
_MICROPYTHON = Path(sys.executable).with_name("micropython")
_SECONDS = 5


def _has_micropython() -> bool:
    try:
        return not subprocess.run([_MICROPYTHON, "-c", "pass"], capture_output=True).returncode
    except OSError:
        return False


def _under_micropython() -> int:
    style = style_of(sys.stdout)
    script = "import sys, is31fl_sim._command.demo_micropython as demo; demo.main(*sys.argv[1:])"
    arguments = map(str, (demo_program.PATH, _SECONDS, style, *size_for(style)))
    path = ":".join([*map(str, _FOLDERS), ".frozen"])
    with subprocess.Popen(
        [_MICROPYTHON, "-X", "heapsize=16M", "-c", script, *arguments],
        env={**os.environ, "MICROPYPATH": path},
    ) as process:
        try:
            return process.wait()
        except KeyboardInterrupt:
            process.wait()  # it got the same Ctrl-C, and is giving the cursor back
            return 130


def _main() -> int:
    print("examples/scrolling_text.py on a simulated IS31FL3758\n", flush=True)
    if _has_micropython():
        return _under_micropython()
    status = cli.main([str(demo_program.PATH), "--seconds", str(_SECONDS)])
    print(f"Ran under CPython {platform.python_version()} with the shim, without viper:")
    print("there is no working micropython beside this Python.")
    return status


if __name__ == "__main__":
    sys.exit(_main())

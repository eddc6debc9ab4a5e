"""`python -m is31fl_sim.demo`: scrolling text on a simulated IS31FL3758, in the terminal."""

import os
import platform
import subprocess
import sys
from pathlib import Path

from . import cli
from ._view.console import size_for, style_of

_ROOT = Path(__file__).resolve().parents[2]
_EXAMPLE = _ROOT / "examples" / "scrolling_text.py"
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
    arguments = map(str, (_EXAMPLE, _SECONDS, style, *size_for(style)))
    path = f"{_ROOT / 'lib'}:{_ROOT / 'tools'}:.frozen"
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
    if not _EXAMPLE.is_file():
        sys.exit("The demo runs examples/scrolling_text.py, and so needs a checkout of is31fl.")
    print("examples/scrolling_text.py on a simulated IS31FL3758\n", flush=True)
    if _has_micropython():
        return _under_micropython()
    status = cli.main([str(_EXAMPLE), "--seconds", str(_SECONDS)])
    print(f"Ran under CPython {platform.python_version()} with the shim, without viper:")
    print("there is no working micropython beside this Python.")
    return status


if __name__ == "__main__":
    sys.exit(_main())

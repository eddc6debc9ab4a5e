"""`is31fl-sim PROGRAM`: run a board's program on simulated chips, and show the LEDs."""

import os
import sys
import traceback
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

import is31fl

from ._command.options import parse
from ._command.playback import Playback
from .simulation import Simulation

__all__ = ["main"]

_INTERRUPTED = 130
_OWN_FOLDER = str(Path(__file__).parent) + os.sep
_LIBRARY_FOLDER = str(Path(is31fl.__file__).parent) + os.sep
_NO_CHIP = "the program constructed no driver; if it uses the bus itself, declare a --chip"


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = parse(sys.argv[1:] if argv is None else argv)
    try:
        return _run(options)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _run(options: Namespace) -> int:
    with Simulation() as bench:
        playback = Playback(bench, options)
        try:
            playback.play()
        except BrokenPipeError:
            raise
        except SystemExit as error:
            return error.code if isinstance(error.code, int) else _fail(str(error.code), 1)
        except BaseException as error:
            _print_traceback(error)
            return 1
    if playback.complaint:
        return _fail(playback.complaint, 2)
    if options.png or options.gif:
        if not bench.models:
            return _fail(f"nothing to draw: {_NO_CHIP}", 1)
        try:
            _save(playback, options)
        except OSError as error:
            return _fail(f"cannot save the picture: {error}", 1)
    elif not bench.models:
        print(f"is31fl-sim: {_NO_CHIP}", file=sys.stderr)
    print(playback.summary)
    return _INTERRUPTED if playback.interrupted else 0


def _save(playback: Playback, options: Namespace) -> None:
    from ._view import picture  # Pillow is slow to import, and the terminal does without it

    scene, shots = playback.scene, playback.shots
    _, snapshot, status = shots[-1]
    if options.png:
        picture.save(options.png, picture.png(scene.views(snapshot), status))
    if options.gif:
        picture.save(options.gif, picture.gif(scene, shots, playback.end_us))


def _fail(message: str, status: int) -> int:
    print(f"is31fl-sim: {message}", file=sys.stderr)
    return status


def _is_within_library(report: traceback.TracebackException) -> bool:
    """Whether the library caught this error itself."""
    return bool(report.stack) and report.stack[0].filename.startswith(_LIBRARY_FOLDER)


def _print_traceback(error: BaseException) -> None:
    """Print an error without the simulator's own frames, which a board would not have."""
    report = traceback.TracebackException.from_exception(error)
    link: traceback.TracebackException | None = report
    while link is not None:
        hidden = (_OWN_FOLDER, "<frozen ")
        link.stack[:] = [frame for frame in link.stack if not frame.filename.startswith(hidden)]
        # The library raises each bus error again with the chip's name, and once is enough.
        if link.__context__ and _is_within_library(link.__context__):
            link.__context__ = link.__context__.__context__
        link = link.__cause__ or link.__context__
    print("".join(report.format()), end="", file=sys.stderr)


if __name__ == "__main__":
    sys.exit(main())

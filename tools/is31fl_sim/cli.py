"""`is31fl-sim PROGRAM`: run a board's program on simulated chips, and show the LEDs."""

import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING

from is31fl_common.output import replacing

from ._command import demo_program
from ._command.hints import explain
from ._command.options import parse
from ._command.playback import Playback
from ._command.progress import progress
from ._running.callers import format_error
from .simulation import Simulation

if TYPE_CHECKING:
    from ._view.film import Film

__all__ = ["main"]

_INTERRUPTED = 130
_NO_CHIP = "the program constructed no driver; if it uses the bus itself, declare a --chip"


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    options = parse(words)
    try:
        if words == ["--demo"]:
            from . import demo  # which imports this module

            return demo._main()
        options.program = options.program or demo_program.PATH
        with ExitStack() as cleanup:
            return _run(options, cleanup)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _run(options: Namespace, cleanup: ExitStack) -> int:
    with Simulation() as bench:
        film = None
        if options.gif:
            from ._view.film import Film  # Pillow is slow to import, and the terminal needs none

            film = cleanup.enter_context(Film(bench._scene))
        playback = Playback(bench, options, film.add if film else None)
        try:
            playback.play()
        except BrokenPipeError:
            raise
        except SystemExit as error:
            return error.code if isinstance(error.code, int) else _fail(str(error.code), 1)
        except BaseException as error:
            print(explain(error, format_error(error)), end="", file=sys.stderr)
            return 1
    if failure := bench._inspector.take_failure():
        return _fail(f"the run failed: {type(failure).__name__}: {failure}", 1)
    if playback.complaint:
        return _fail(playback.complaint, 2)
    if options.png or options.gif:
        if not bench.models:
            return _fail(f"nothing to draw: {_NO_CHIP}", 1)
        try:
            _save(playback, film, options)
        except OSError as error:
            return _fail(f"cannot save the picture: {error}", 1)
    elif not bench.models:
        print(f"is31fl-sim: {_NO_CHIP}", file=sys.stderr)
    print(playback.summary)
    return _INTERRUPTED if playback.interrupted else int(playback.bring_up_failed)


def _save(playback: Playback, film: "Film | None", options: Namespace) -> None:
    from ._view import picture

    if options.png:
        with replacing(options.png) as file:
            picture.write_png(file, playback.scene.views(playback.snapshot or {}), playback.status)
    if film is not None:
        with replacing(options.gif) as file, progress("Drawing the GIF") as report:
            film.write(file, playback.end_us, report)


def _fail(message: str, status: int) -> int:
    print(f"is31fl-sim: {message}", file=sys.stderr)
    return status


if __name__ == "__main__":
    sys.exit(main())

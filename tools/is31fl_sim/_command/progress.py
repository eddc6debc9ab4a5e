"""Says how far a long job has come."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

# The seconds before the first report and between two. A log takes fewer than a terminal.
_TERMINAL_PACE, _LOG_PACE = (1, 0.2), (10, 10)


@contextmanager
def progress(job: str) -> Iterator[Callable[[float], object]]:
    """Give a function to call with the share of the job that is done."""
    from tqdm import tqdm  # slow to import, and the live view does without it

    delay, interval = _TERMINAL_PACE if sys.stderr.isatty() else _LOG_PACE
    form = "{desc}: {percentage:3.0f}% |{bar:30}| {remaining} left"
    with tqdm(
        desc=job,
        total=1,
        bar_format=form,
        delay=delay,
        mininterval=interval,
        miniters=0,
        leave=False,
    ) as bar:
        yield lambda share: bar.update(min(share, 1) - bar.n)

"""Writes a command's output file so that nothing of the user's is lost."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .refusal import Refusal


def check_output(
    path: Path, source: Path, kind: str, is_ours: Callable[[Path], bool], force: bool
) -> None:
    """Refuse to destroy `source` or, without `force`, anything but the command's own `kind`."""
    if path.exists() and path.samefile(source):
        raise Refusal("the output would overwrite the input")
    if not force and path.is_file() and path.stat().st_size > 0 and not is_ours(path):
        raise Refusal(
            f"{path} is not a {kind} as this command writes it:"
            " choose another name, or give --force to overwrite it"
        )


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Give a file that takes the place of `path` only if the block reaches its end."""
    if path.exists() and not path.is_file():  # a pipe or a device must stay what it is
        with path.open("wb") as stream:
            yield stream
        return
    target = path.resolve()  # so that a link stays a link
    draft = target.with_name(f".is31fl-{os.getpid()}.part")
    try:
        if target.exists():
            target.open("ab").close()  # a rename alone would replace a read-only file
        with draft.open("wb") as file:
            yield file
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        if error.filename in (None, str(draft), str(target)):
            error.filename = str(path)
        raise
    finally:
        if draft.exists():
            draft.unlink()

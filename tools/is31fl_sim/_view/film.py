"""Records a run, and writes it as a GIF, in the same memory however long it is.

The picture's size, brightness and palette are known only at the end. So the shots wait in a
temporary file, and are then drawn and written one at a time.
"""

import pickle
import tempfile
from collections.abc import Callable, Iterator
from typing import BinaryIO

from PIL import GifImagePlugin, Image, ImageChops

from ..models import Model
from . import picture
from .scene import Scene

_SPAN = 460
_COLORS, _GREY_COLORS = 250, 22
_SAMPLES = 8  # the shots that the palette is chosen from, with the last
_LONGEST_FRAME_MS = 655_350
_TRAILER = b";"


class Film:
    """Use it in a `with` statement, which removes the temporary file."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._spool = tempfile.TemporaryFile()
        self._numbers: dict[Model, int] = {}  # of the models, which cannot go in the file
        self._count = 0

    def __enter__(self) -> "Film":
        return self

    def __exit__(self, *exception: object) -> None:
        self._spool.close()

    def add(self, at_us: int, snapshot: dict, status: str) -> None:
        """Keep a shot, which lasts until the next."""
        numbers = self._numbers
        light = {numbers.setdefault(model, len(numbers)): rows for model, rows in snapshot.items()}
        pickle.dump((at_us, light, status), self._spool)
        self._count += 1

    def write(self, file: BinaryIO, end_us: int, report: Callable[[float], object]) -> None:
        """Write a looping GIF, calling `report(share done)` on the way."""
        palette = self._palette()
        clear = len(palette.getpalette() or []) // 3  # the first index that no colour has
        shown = None
        for number, (snapshot, status, ms) in enumerate(self._timed_shots(end_us)):
            report(number / self._count)
            frame = self._page(snapshot, status).quantize(palette=palette, dither=Image.Dither.NONE)
            indexes = Image.frombytes("L", frame.size, frame.tobytes())
            if shown is None:
                frame.putpalette([*(palette.getpalette() or []), 0, 0, 0])
                file.writelines(GifImagePlugin.getheader(frame, info={"loop": 0})[0])
            file.writelines(_encode(indexes, shown, ms, clear))
            shown = indexes
        file.write(_TRAILER)

    def _shots(self) -> Iterator[tuple[int, dict, str]]:
        models = list(self._numbers)
        self._spool.seek(0)
        for _ in range(self._count):
            at_us, light, status = pickle.load(self._spool)
            yield at_us, {models[number]: rows for number, rows in light.items()}, status

    def _timed_shots(self, end_us: int) -> Iterator[tuple[dict, str, int]]:
        shots = self._shots()
        at_us, snapshot, status = next(shots)
        for following in shots:
            yield snapshot, status, _length_ms(at_us, following[0])
            at_us, snapshot, status = following
        yield snapshot, status, _length_ms(at_us, end_us)

    def _page(self, snapshot: dict, status: str) -> Image.Image:
        return picture.render(self._scene.views(snapshot), status, _SPAN, spill=False)

    def _palette(self) -> Image.Image:
        """One for all frames, so that what stands still neither flickers nor costs bytes."""
        samples = [
            self._page(snapshot, status)
            for number, (_, snapshot, status) in enumerate(self._shots())
            if number % (self._count // _SAMPLES + 1) == 0 or number == self._count - 1
        ]
        sheet = Image.new("RGB", (samples[0].width, samples[0].height * len(samples)))
        for number, sample in enumerate(samples):
            sheet.paste(sample, (0, number * sample.height))
        lenses = [lens for panel in self._scene.panels() for lens in panel.lenses.values()]
        colors = _COLORS if any(lens[0][0] for lens in lenses) else _GREY_COLORS
        palette = sheet.quantize(colors, Image.Quantize.MAXCOVERAGE)
        chosen = (palette.getpalette() or [])[: 3 * colors]
        palette.putpalette([*picture.BACKGROUNDS, *chosen])  # large areas show the least error
        return palette


def _length_ms(start_us: int, end_us: int) -> int:
    # A GIF counts in hundredths of a second, and browsers slow down anything under two.
    ticks = round(end_us / 10_000) - round(start_us / 10_000)
    return min(10 * max(2, ticks), _LONGEST_FRAME_MS)


def _encode(indexes: Image.Image, shown: Image.Image | None, ms: int, clear: int) -> list[bytes]:
    """Return one frame of a GIF, in which the pixels already `shown` are transparent."""
    if shown is None:
        return GifImagePlugin.getdata(indexes, duration=ms)
    difference = ImageChops.difference(indexes, shown)
    box = difference.getbbox() or (0, 0, 1, 1)
    patch = indexes.crop(box)
    patch.paste(clear, mask=difference.crop(box).point([255] + [0] * 255))
    return GifImagePlugin.getdata(patch, box[:2], duration=ms, transparency=clear)

"""Opens any picture or animation as a series of whole, upright RGB frames."""

import io
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import TypeVar

from PIL import ExifTags, Image, ImageSequence, UnidentifiedImageError

from is31fl_common.input import read_at_most
from is31fl_common.refusal import Refusal

from . import _limits, _netpbm
from ._colors import on_black, to_rgba
from ._patches import compose, split_gif, split_png

_Part = TypeVar("_Part")
Frame = tuple[Image.Image, float]  # with its delay in ms

# Besides GIF, PNG and PPM. Other formats' further frames are pages, layers or previews.
_ANIMATED = ("WEBP", "AVIF", "FLI")
_SHORTEST_MS = 10  # browsers take a delay up to this as none given
# What sets a picture upright, for each EXIF orientation.
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


def read_frames(path: Path, detail: int | None) -> tuple[int, Iterator[Frame]]:
    """The number of frames, and the frames.

    A JPEG is decoded at a fraction of its size, if that leaves `detail` pixels each way.
    """
    data = read_at_most(path, _limits.FILE_BYTES)
    with _decoding():
        image = Image.open(io.BytesIO(data))
        if detail:
            image.draft(None, (detail, detail))
        _limits.check_source(image.size)
        count, frames = _stored_frames(image, data)
    return count, _as_shown(frames, image)


@contextmanager
def _decoding() -> Iterator[None]:
    """Pillow's decoders have no one error for a damaged file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Refusal:
        raise
    except UnidentifiedImageError as error:
        raise Refusal(
            "this is not a picture that Pillow can read, such as PNG, JPEG, GIF or WebP"
        ) from error
    except Image.DecompressionBombError as error:
        raise Refusal(f"the picture is over the limit of {_limits.source_limit()}") from error
    except MemoryError as error:
        raise Refusal("there is not enough memory for this picture") from error
    except Exception as error:
        raise Refusal(f"the file is damaged or incomplete: {error}") from error


def _stored_frames(image: Image.Image, data: bytes) -> tuple[int, Iterable[Frame]]:
    if image.format == "GIF" or (image.format == "PNG" and getattr(image, "is_animated", False)):
        patches = _listed((split_gif if image.format == "GIF" else split_png)(data))
        return len(patches), ((rgba, _as_played(ms)) for rgba, ms in compose(image.size, patches))
    if _netpbm.is_binary(data):
        files = _listed(_netpbm.split(data))
        return len(files), ((to_rgba(Image.open(io.BytesIO(file))), ms) for file, ms in files)
    count = getattr(image, "n_frames", 1) if image.format in _ANIMATED else 1
    _listed(range(count))
    frames = ImageSequence.Iterator(image) if count > 1 else [image]
    # A WebP frame has its duration only once it is loaded, which converting it does.
    return count, ((to_rgba(each), _as_played(each.info.get("duration", 0))) for each in frames)


def _listed(frames: Iterable[_Part]) -> list[_Part]:
    listed = list(islice(frames, _limits.FRAMES + 1))
    if len(listed) > _limits.FRAMES:
        raise Refusal(f"the animation is over the limit of {_limits.FRAMES:,} frames")
    if not listed:
        raise Refusal("the file has no frames")
    return listed


def _as_played(delay: float) -> float:
    return delay if delay > _SHORTEST_MS else _netpbm.DEFAULT_DELAY_MS


def _as_shown(frames: Iterable[Frame], image: Image.Image) -> Iterator[Frame]:
    with _decoding():
        for rgba, delay in frames:
            picture = on_black(rgba)
            # Asked after loading, by when Pillow has turned a TIFF itself and dropped the tag.
            turn = _TURNS.get(image.getexif().get(ExifTags.Base.Orientation, 1))
            yield picture if turn is None else picture.transpose(turn), delay

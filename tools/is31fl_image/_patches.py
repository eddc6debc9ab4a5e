"""Builds the whole frames of a GIF or an animated PNG from the patches that the file holds.

Pillow can do this too, but not as a viewer does. It clears a GIF to a colour of the palette where
a viewer clears it to nothing, and a half-transparent patch of a PNG darkens what lies under it.
So each patch is cut out here as a file of its own, and Pillow only decodes it.
"""

import io
import struct
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum

from PIL import Image

from ._colors import to_rgba
from ._limits import check_source

_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"


class Afterwards(Enum):
    """What becomes of a patch's area before the next one is drawn. The values are PNG's."""

    KEEP = 0
    CLEAR = 1
    RESTORE = 2


@dataclass
class Patch:
    corner: tuple[int, int]
    delay: float  # in ms
    afterwards: Afterwards
    blends: bool  # or else its transparent pixels replace those under them
    file: bytearray = field(default_factory=bytearray)


def compose(size: tuple[int, int], patches: Iterable[Patch]) -> Iterator[tuple[Image.Image, float]]:
    """Yield each frame with its delay. A frame is only good until the next is asked for."""
    screen = Image.new("RGBA", size)
    for patch in patches:
        with Image.open(io.BytesIO(patch.file)) as stored:
            check_source(stored.size)
            picture = to_rgba(stored)
        left, top = patch.corner
        area = left, top, left + picture.width, top + picture.height
        under = screen.crop(area)
        screen.paste(Image.alpha_composite(under, picture) if patch.blends else picture, area)
        yield screen, patch.delay
        if patch.afterwards is Afterwards.CLEAR:
            screen.paste((0, 0, 0, 0), area)
        elif patch.afterwards is Afterwards.RESTORE:
            screen.paste(under, area)


def _take(file: io.BytesIO, count: int) -> bytes:
    if len(data := file.read(count)) < count:
        raise EOFError("it ends too soon")
    return data


def _gif_palette(file: io.BytesIO, flags: int) -> tuple[int, bytes]:
    """The palette that `flags` announce, if any, and the bits that do so."""
    return (flags & 0x87, _take(file, 6 << (flags & 7))) if flags & 0x80 else (0, b"")


def _gif_blocks(file: io.BytesIO) -> bytes:
    """A run of blocks, each with its length before it, up to the empty one."""
    parts: list[bytes] = []
    while (length := _take(file, 1)) != b"\0":
        parts += length, _take(file, length[0])
    return b"".join(parts) + b"\0"


def split_gif(data: bytes) -> Iterator[Patch]:
    file = io.BytesIO(data)
    shared_palette = _gif_palette(file, _take(file, 13)[10])
    no_control = control = b"\4\0\0\0\0\0"  # a frame's disposal, delay and transparent index
    while (kind := file.read(1)) not in (b";", b""):
        if kind == b"!":
            label, blocks = _take(file, 1), _gif_blocks(file)
            control = blocks if label == b"\xf9" else control
        elif kind == b",":
            left, top, size, flags = struct.unpack("<HH4sB", _take(file, 9))
            bits, palette = _gif_palette(file, flags)
            if not palette:
                bits, palette = shared_palette
            pixels = _take(file, 1) + _gif_blocks(file)
            manner, hundredths = struct.unpack_from("<xBH", control)
            disposal = {2: Afterwards.CLEAR, 3: Afterwards.RESTORE}.get(manner >> 2 & 7)
            patch = Patch((left, top), 10 * hundredths, disposal or Afterwards.KEEP, blends=True)
            patch.file += b"GIF89a" + size + bytes((bits, 0, 0)) + palette + b"!\xf9" + control
            patch.file += b"," + bytes(4) + size + bytes((flags & 0x40,)) + pixels + b";"
            yield patch
            control = no_control


def _png_chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def _png_chunks(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    file = io.BytesIO(data)
    file.seek(len(_PNG_SIGNATURE))
    kind = b""
    while kind != b"IEND":
        length, kind = struct.unpack(">I4s", _take(file, 8))
        body = _take(file, length)
        if _take(file, 4) != struct.pack(">I", zlib.crc32(kind + body)):
            raise ValueError("a checksum is wrong")
        yield kind, body


def split_png(data: bytes) -> Iterator[Patch]:
    """Pixels that come before the first frame are for viewers that cannot animate."""
    pixel_format = b""
    colors = b""  # the chunks that say what a pixel's numbers mean
    patch, size, pixels = None, b"", bytearray()
    for kind, body in _png_chunks(data):
        if patch and kind in (b"fcTL", b"IEND"):
            patch.file += _PNG_SIGNATURE + _png_chunk(b"IHDR", size + pixel_format) + colors
            patch.file += _png_chunk(b"IDAT", bytes(pixels)) + _png_chunk(b"IEND", b"")
            yield patch
        if kind == b"IHDR":
            pixel_format = body[8:]
        elif kind in (b"PLTE", b"tRNS", b"iCCP"):
            colors += _png_chunk(kind, body)
        elif kind == b"fcTL":
            size, left, top, count, parts, disposal, blends = struct.unpack(">4x8sIIHHBB", body)
            delay = 1000 * count / (parts or 100)
            patch, pixels = Patch((left, top), delay, Afterwards(disposal), blends), bytearray()
        elif kind in (b"IDAT", b"fdAT"):
            pixels += body[4:] if kind == b"fdAT" else body

"""How text is drawn on Pixels."""

from .._packers import packers
from .picture import GreyPicture, Picture

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Sequence

    from .._packers import text_plain as kernels
    from .picture import Color
else:
    kernels = packers("text")


class _Pen:
    """The kernels are its methods, which saves a call for each glyph."""

    stamp = kernels.stamp
    fill = kernels.fill

    def __init__(self, picture: Picture, ink: bytes) -> None:
        self.picture, self.ink, self.level = picture, ink, max(ink)


class PixelsSurface:
    """A `protocols.Surface` on `picture`, whose pixels will end up in `shown`."""

    def __init__(self, picture: Picture, shown: Picture) -> None:
        self.width, self.height = picture.width, picture.height
        self.planes: "Sequence[memoryview]" = [memoryview(plane) for plane, _ in picture.planes]
        self._picture, self._shown = picture, shown

    def blank(self, height: int) -> "PixelsSurface":
        shown = self._shown
        if isinstance(shown, GreyPicture):
            return PixelsSurface(GreyPicture(self.width, height), shown)
        return PixelsSurface(Picture(self.width, height, shown.bpp), shown)

    def image(self, rows: "Sequence[int]", width: int, height: int) -> "kernels.Image":
        row_size, stride = width + 7 >> 3, self.width
        dots, starts = [], [0]
        for x in range(width):
            for y in range(height):
                if rows[y * row_size + (x >> 3)] << (x & 7) & 0x80:
                    dots.append(y * stride + x)
            starts.append(len(dots))
        return tuple(dots), tuple(starts), width, height

    def pen(self, name: str, color: "Color | None") -> _Pen:
        try:
            ink = self._shown.ink(0xFFFFFF if color is None else color)
        except ValueError as error:
            raise ValueError(str(error).replace("color", name, 1))
        # A grey picture must be told of each colour that it is to hold.
        return _Pen(self._picture, self._picture.ink(tuple(ink)))

"""Draws text on Pixels without viper. It gives the same bytes as `text_viper`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol, Sequence, TypeAlias

    Image: TypeAlias = tuple[Sequence[int], Sequence[int], int, int]
    """Dots, starts, width and height.

    A dot is a lit pixel's index in a picture that has the image at its top left. They are listed
    column by column, and those of column `x` run from `starts[x]` up to `starts[x + 1]`.
    """

    class Picture(Protocol):
        width: int
        height: int
        planes: tuple[tuple[bytearray, int], ...]
        """Each array of pixels, and its bytes a pixel."""
        tinted: bool
        """Whether any plane but the first is in use."""

    class Pen(Protocol):
        @property
        def picture(self) -> Picture: ...

        ink: bytes
        """A pixel in a plane of three or four bytes."""
        level: int
        """A pixel in a plane of one byte."""


def _within(dots: "Sequence[int]", low: int, high: int) -> "Sequence[int]":
    return [at for at in dots if low <= at < high]


def stamp(pen: "Pen", image: "Image", x: int, y: int) -> None:
    """Ink the dots of an image at (x, y). At least one of its columns must be in the picture."""
    dots, starts, width, height = image
    picture = pen.picture
    stride = picture.width
    start = y * stride + x
    if x < 0 or x + width > stride:
        dots = dots[starts[max(-x, 0)] : starts[min(stride - x, width)]]
    if y < 0 or y + height > picture.height:
        dots = _within(dots, -start, stride * picture.height - start)
    for plane, size in picture.planes:
        if size == 1:
            level = pen.level
            for at in dots:
                plane[start + at] = level
        elif size == 3:
            red, green, blue = pen.ink
            for at in dots:
                at = 3 * (start + at)
                plane[at], plane[at + 1], plane[at + 2] = red, green, blue  # quicker than a slice
        else:
            for at in dots:
                at = 4 * (start + at)
                plane[at : at + 4] = pen.ink
        if not picture.tinted:
            return


def fill(pen: "Pen", left: int, right: int) -> None:
    """Ink every pixel from column `left` up to `right`."""
    picture = pen.picture
    for plane, size in picture.planes:
        run = (bytes((pen.level,)) if size == 1 else pen.ink) * (right - left)
        length = len(run)
        for at in range(left * size, len(plane), picture.width * size):
            plane[at : at + length] = run
        if not picture.tinted:
            return

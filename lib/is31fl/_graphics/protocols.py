"""What text needs of fonts and displays. Only type checkers import this."""

from typing import Protocol, Sequence, TypeAlias, TypeVar

from .picture import Color

Image = TypeVar("Image")
_Image_contra = TypeVar("_Image_contra", contravariant=True)

Bitmap: TypeAlias = tuple[Sequence[int], int, int]
"""A character's bytes, height and width."""

Glyph: TypeAlias = tuple[object, int]
"""A character's image on some surface, or None if it has no area, and its width."""


class Font(Protocol):
    """A module that font_to_py made."""

    def height(self) -> int: ...
    def max_width(self) -> int: ...
    def hmap(self) -> bool: ...
    def reverse(self) -> bool: ...
    def get_ch(self, character: str) -> Bitmap: ...


class Pen(Protocol[_Image_contra]):
    """Draws in one colour. It never changes, so any number of calls may use it at once."""

    @property
    def ink(self) -> object:
        """Equal for pens of one colour."""

    def stamp(self, image: _Image_contra, x: int, y: int) -> None:
        """Draw the lit pixels of an image that is at least partly on the surface."""

    def fill(self, left: int, right: int) -> None:
        """Fill some of the columns."""


class Surface(Protocol[Image]):
    """Rows of pixels in a display's format."""

    width: int
    height: int
    planes: Sequence[memoryview]
    """The pixels, row by row, in each array that a change must reach."""

    def blank(self, height: int) -> "Surface[Image]":
        """Return another of this width and format, on which the same images can be stamped."""

    def image(self, rows: Sequence[int], width: int, height: int) -> Image:
        """Make an image from rows that start at the top bit of a byte."""

    def pen(self, name: str, color: Color | None) -> Pen[Image]:
        """Check a colour, where None is white."""

"""Turns an array or a Pillow image into the bytes of a picture, and imports neither library."""

from .._core.checks import as_integer, invalid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Protocol, Sequence

    class Array(Protocol):
        """One of numpy or ulab, or a memoryview with several dimensions."""

        @property
        def shape(self) -> "tuple[int, ...]": ...

        def tolist(self) -> Any: ...  # noqa: ANN401  # lists, as deep as the shape is long

    class Image(Protocol):
        """One of Pillow's."""

        @property
        def mode(self) -> str: ...

        @property
        def size(self) -> "tuple[int, int]": ...

        def convert(self, mode: str) -> "Image": ...

        def getpixel(self, xy: "tuple[int, int]") -> Any: ...  # noqa: ANN401  # as the mode has it

        def tobytes(self) -> bytes: ...


def bytes_of(frame: "Array | Image", width: int, height: int, colors: int) -> bytes:
    """Return `colors` bytes for each pixel, row by row."""
    if hasattr(frame, "getpixel"):
        values, parts = _from_image(frame, width, height)  # type: ignore[arg-type]
    else:
        values, parts = _from_array(frame, width, height, colors)
    if parts == colors:
        return values
    if parts == 1:
        return bytes([part for value in values for part in (value, value, value, 0)[:colors]])
    pixels = [values[at : at + 3] for at in range(0, len(values), 3)]
    return bytes(map(max, pixels)) if colors == 1 else b"\0".join(pixels) + b"\0"


def _from_array(array: "Array", width: int, height: int, colors: int) -> "tuple[bytes, int]":
    """Return the values, and how many of them make a pixel."""
    shape = tuple(array.shape)
    parts = shape[2] if len(shape) == 3 else 1
    if shape[:2] != (height, width) or len(shape) > 3 or parts not in (1, 3, colors):
        wanted = "(%d, %d, %s)" % (height, width, "3 or 4" if colors == 4 else 3)
        hint = ""
        if shape[:2] == (width, height) != (height, width):
            hint = ": the rows come first, so swap its first two axes"
        elif shape == (height, width, 4):
            hint = ": this layout has no white, and [..., :3] drops an alpha channel"
        raise ValueError("the array's shape must be %s, not %r%s" % (wanted, shape, hint))
    # Unlike its memory, the lists are in order whatever the strides, byte order and item size.
    values = array.tolist()
    for _ in shape[1:]:
        values = [value for inner in values for value in inner]
    return _checked("the array", values), parts


def _checked(name: str, values: "Sequence[int]") -> bytes:
    # A mask of bools would be all but black, and floats may run to 1 or to 255.
    for value in values:
        whole = value if type(value) is int else as_integer(value)
        if whole is None or not 0 <= whole <= 255:
            raise invalid("each value in " + name, value, "an integer from 0 to 255")
    return bytes(values)


def _from_image(image: "Image", width: int, height: int) -> "tuple[bytes, int]":
    """Return the values, and how many of them make a pixel. What is transparent is black."""
    if image.size != (width, height):
        raise ValueError("the image must be %d x %d, not %d x %d" % ((width, height) + image.size))
    if image.mode.startswith("I;16"):  # convert() would clip these at 255
        levels = [image.getpixel((x, y)) for y in range(height) for x in range(width)]
        return bytes([(level + 128) // 257 for level in levels]), 1
    if image.mode == "La":  # which converts to nothing else
        image = image.convert("LA")
    rgba = image.convert("RGBA").tobytes()
    return bytes([(rgba[at] * rgba[at | 3] + 127) // 255 for at in range(len(rgba)) if ~at & 3]), 3

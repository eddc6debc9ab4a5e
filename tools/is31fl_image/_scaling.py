"""Brings a frame to the size of the display."""

import math

from PIL import Image


def scale(picture: Image.Image, size: tuple[int, int], how: str, pixel_art: bool) -> Image.Image:
    """`how` is "fit", "crop" or "stretch". The picture ends up centred, on black."""
    zooms = [wanted / has for wanted, has in zip(size, picture.size)]
    if how != "stretch":
        zooms = [min(zooms) if how == "fit" else max(zooms)] * 2
    if pixel_art:  # every pixel of the art gets the same number of LEDs
        whole = math.ceil if how == "crop" else math.floor
        zooms = [whole(zoom) if zoom > 1 and how != "stretch" else zoom for zoom in zooms]

    (width, left, right), (height, top, bottom) = map(_span, picture.size, zooms, size)
    # Sharper filters ring, which would light LEDs around a bright shape on black.
    resample = Image.Resampling.NEAREST if pixel_art else Image.Resampling.HAMMING
    scaled = picture.resize((width, height), resample, (left, top, right, bottom))
    frame = Image.new("RGB", size)
    frame.paste(scaled, ((size[0] - width) // 2, (size[1] - height) // 2))
    return frame


def _span(length: int, zoom: float, room: int) -> tuple[int, float, float]:
    """Along one side: how many LEDs the picture takes, and from where to where it is shown."""
    zoomed = max(1, round(length * zoom))
    leds = min(zoomed, room)
    hidden = (zoomed - leds) // 2  # in whole LEDs, so that an uneven crop blurs nothing
    return leds, hidden * length / zoomed, (hidden + leds) * length / zoomed

"""Brings any kind of pixel to 8-bit sRGB, as a viewer shows it."""

import io
from contextlib import suppress
from typing import cast

from PIL import ExifTags, Image, ImageCms


def to_rgba(image: Image.Image) -> Image.Image:
    profile = image.info.get("icc_profile")
    if image.mode.startswith(("I", "F")):
        image = _to_8_bits(image)
    rgba = image.convert("RGBA")
    if profile:
        # A viewer, too, does without a profile that it cannot use.
        with suppress(ImageCms.PyCMSError, OSError):
            rgba = _to_srgb(image, rgba, ImageCms.ImageCmsProfile(io.BytesIO(profile)))
    return rgba


def on_black(rgba: Image.Image) -> Image.Image:
    picture = Image.new("RGB", rgba.size)
    picture.paste(rgba, mask=rgba)
    return picture


def _to_8_bits(image: Image.Image) -> Image.Image:
    """Pillow's own conversion clips deep greys, which turns nearly all of them white."""
    numbers = image if image.mode == "F" else image.convert("I")
    brightest = cast(float, numbers.getextrema()[1])
    bits = getattr(image, "tag_v2", {}).get(ExifTags.Base.BitsPerSample)  # only TIFF has 12
    white = max(brightest, 1 if image.mode == "F" else 0xFFF if bits == (12,) else 0xFFFF)
    grey = numbers.point(lambda level: level * (255 / white) + 0.5).convert("L")
    if (clear := image.info.get("transparency")) is not None:
        grey.putalpha(numbers.point([255 * (level != clear) for level in range(0x10000)], "L"))
    grey.info = {}
    return grey


def _to_srgb(
    image: Image.Image, rgba: Image.Image, profile: ImageCms.ImageCmsProfile
) -> Image.Image:
    mode = {"CMYK": "CMYK", "L": "L", "LA": "L"}.get(image.mode, "RGB")
    colors = (image if mode == "CMYK" else rgba).convert(mode)
    srgb = ImageCms.profileToProfile(
        colors, profile, ImageCms.createProfile("sRGB"), outputMode="RGB"
    )
    assert srgb is not None
    srgb.putalpha(rgba.getchannel("A"))
    return srgb

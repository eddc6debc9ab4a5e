"""Draws LEDs as they look on a board, with Pillow."""

from collections.abc import Sequence
from functools import cache
from typing import BinaryIO

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

from .meter import CAVEAT
from .scene import View

_PAGE = (9, 10, 12)
_BOARD = (17, 21, 24)
_LENS = (40, 44, 48)
_TEXT = (200, 206, 212)
_FAINT_TEXT = (128, 136, 144)
_MARGIN = 12
_LINE = 18
_LEAST_WIDTH = 400  # holds the captions
_PNG_SPAN = 820

BACKGROUNDS = (*_PAGE, *_BOARD, *_LENS)


@cache
def _disc(pitch: int, diameter: float, blur: float = 0) -> Image.Image:
    """Return a smooth round mask in a square of `pitch`. The sizes are shares of that."""
    size = 8 * pitch
    mask = Image.new("L", (size, size))
    edge = size * (1 - diameter) / 2
    ImageDraw.Draw(mask).ellipse((edge, edge, size - 1 - edge, size - 1 - edge), fill=255)
    return mask.filter(ImageFilter.GaussianBlur(blur * size)).reduce(8)


@cache
def _font() -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.load_default(12)


def _scaled(color: tuple[int, ...], gain: float, lift: float = 0) -> tuple[int, ...]:
    return tuple(min(255, round(part * gain + lift)) for part in color)


def _board(view: View, pitch: int, spill: bool) -> Image.Image:
    size = (round((view.width + 1) * pitch), round((view.height + 1) * pitch))
    board = Image.new("RGB", size, _PAGE)
    ImageDraw.Draw(board).rounded_rectangle((0, 0, size[0] - 1, size[1] - 1), pitch // 2, _BOARD)
    light = Image.new("RGB", size)
    for x, y, color in view.spots:
        corner = (pitch // 2 + round(x * pitch), pitch // 2 + round(y * pitch))
        strength = max(color) / 255
        board.paste(_scaled(_LENS, (1 - strength) ** 2), corner, _disc(pitch, 0.68))
        if strength:
            if not spill:
                light.paste(_scaled(color, 0.4), corner, _disc(pitch, 0.9, 0.1))
            light.paste(_scaled(color, 0.8), corner, _disc(pitch, 0.68))
            # The die outshines its lens, and the brighter it is, the whiter it looks.
            core = _scaled(color, 1.25, 150 * strength**2)
            light.paste(core, corner, _disc(pitch, 0.38, 0.09))
    if spill:
        glow = light.filter(ImageFilter.GaussianBlur(pitch * 0.4)).point(lambda part: part * 0.9)
        board = ImageChops.screen(board, glow)
    return ImageChops.screen(board, light)


def render(views: Sequence[View], status: str, span: int, spill: bool) -> Image.Image:
    """Draw the panels one under another, about `span` pixels across, with the figures below.

    Without `spill`, each LED's glow stays in its own square, which compresses far better.
    """
    longest = max(max(view.width, view.height) for view in views)
    pitch = int(max(8, span / max(longest + 1, 19)))
    boards = [_board(view, pitch, spill) for view in views]
    width = max(_LEAST_WIDTH, *(board.width + 2 * _MARGIN for board in boards))
    height = sum(_LINE + board.height + _MARGIN for board in boards) + 2 * _LINE + _MARGIN
    page = Image.new("RGB", (width, height), _PAGE)
    pen = ImageDraw.Draw(page)
    top = _MARGIN * 2 // 3
    for view, board in zip(views, boards):
        pen.text((_MARGIN, top), view.title, _FAINT_TEXT, _font())
        page.paste(board, ((width - board.width) // 2, top + _LINE))
        top += _LINE + board.height + _MARGIN
    pen.text((_MARGIN, top - 2), status, _TEXT, _font())
    pen.text((_MARGIN, top - 2 + _LINE), CAVEAT, _FAINT_TEXT, _font())
    return page


def write_png(file: BinaryIO, views: Sequence[View], status: str) -> None:
    """Write a still picture."""
    render(views, status, _PNG_SPAN, spill=True).save(file, "PNG")

"""What each way of dimming does to dark colours, from the currents in a chip's model."""

from PIL import Image, ImageDraw, ImageFont

from is31fl import IS31FL3758, Pixels
from is31fl_sim import I2C, Model3758

Color = tuple[int, ...]

BRIGHTNESS = 0.1
TOP = 120  # the ramps end at this value, since the ways differ most in the dark half
STEPS = 21
RAMPS = {"Grey": (1, 1, 1), "Orange": (1, 0.4, 0)}
# Each row's label, with its brightness, dimming and keep_lit.
ROWS = {
    "brightness=1, for comparison": (1.0, "pwm", False),
    f"brightness={BRIGHTNESS}": (BRIGHTNESS, "pwm", False),
    "    with keep_lit=True": (BRIGHTNESS, "pwm", True),
    '    with dimming="current"': (BRIGHTNESS, "current", False),
    "    with both": (BRIGHTNESS, "current", True),
}
_GAMMA = 2.2
_LEFT, _HEADING, _CELL, _ROW, _GAP = 470, 60, 26, 76, 40


def _ramps() -> list[Color]:
    values = [TOP * step / (STEPS - 1) for step in range(STEPS)]
    return [
        tuple(round(value * part) for part in ramp) for ramp in RAMPS.values() for value in values
    ]


def _currents(
    colors: list[Color], brightness: float, dimming: str, keep_lit: bool
) -> list[list[float]]:
    """Show the colours, and return the mA in each one's three LEDs."""
    model = Model3758()
    chip = IS31FL3758(I2C(model))
    pixels = Pixels(chip, brightness=brightness, dimming=dimming, keep_lit=keep_lit)
    pixels[: len(colors)] = colors
    pixels.show()
    places = [divmod(index, pixels.width) for index in range(len(colors))]
    return [[model.led_ma(3 * x + part, y) for part in range(3)] for y, x in places]


def seen(brightness: float, dimming: str, keep_lit: bool) -> list[Color]:
    """The ramps as screen colours, exposed so that a true grey of TOP is white in every row."""
    [[white_ma, _, _]] = _currents([(TOP, TOP, TOP)], 1, "pwm", False)
    return [
        tuple(min(255, round(255 * (ma / white_ma / brightness) ** (1 / _GAMMA))) for ma in pixel)
        for pixel in _currents(_ramps(), brightness, dimming, keep_lit)
    ]


def cell(row: int, index: int) -> tuple[int, int, int, int]:
    """The box of one of a row's pixels."""
    left, top = _LEFT + index * _CELL + index // STEPS * _GAP, _HEADING + row * _ROW
    return left, top, left + _CELL - 1, top + _ROW - 14


def draw() -> Image.Image:
    """The finished picture."""
    _, _, right, bottom = cell(len(ROWS) - 1, len(RAMPS) * STEPS - 1)
    image = Image.new("RGB", (right + 24, bottom + 24), "white")
    pen, font = ImageDraw.Draw(image), ImageFont.load_default(30)
    for number, (name, ramp) in enumerate(RAMPS.items()):
        end = tuple(round(TOP * part) for part in ramp)
        pen.text((cell(0, number * STEPS)[0], 14), f"{name}, from black to {end}", "black", font)
    for row, (label, settings) in enumerate(ROWS.items()):
        pen.text((24, cell(row, 0)[1] + 14), label, "black", font)
        for index, color in enumerate(seen(*settings)):
            pen.rectangle(cell(row, index), color)
        for first in range(0, len(RAMPS) * STEPS, STEPS):
            pen.rectangle(cell(row, first)[:2] + cell(row, first + STEPS - 1)[2:], outline="black")
    return image

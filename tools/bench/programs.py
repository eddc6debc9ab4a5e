"""A frame of each of the things that programs commonly do, from drawing to sending."""

from bench import content, lab, meter
from bench.lab import CIRCUIT, MICRO
from bench.meter import SLOW, Figure, Figures
from bench.playing import PEER_SHAPE, PLAYERS, open_peer
from bench.report import Report, Results
from bench.tables import at_most, ms
from pico import ROOT, Pico
from pico.chips import Hookup

_FADES = {f'A fade, `dimming="{dimming}"`': dimming for dimming in ("pwm", "current")}
_PLAYER = "`Player.step()`, without `show()`"
_PLAYER_SHOW = "The `show()` after it"
_ANIMATIONS = {
    "LED_Animation's Comet": "Comet(display, 0, 0x00FF28, tail_length=20, ring=True)",
    "LED_Animation's Rainbow": "Rainbow(display, 0, period=1)",
}
_BACKLIGHT = "[local_dimming.py](../examples/local_dimming.py)"

_BACKLIGHT_SETUP = """
import sys
from is31fl import IS31FL3749

class wiring:
    SETTINGS = {}
    open_chip = lambda name, **keywords: IS31FL3749(spi, cs=cs, **keywords)

sys.modules["wiring"] = wiring
frames_left = 6

def end_frame(seconds):
    global frames_left
    mark()
    frames_left -= 1
    if not frames_left:
        raise KeyboardInterrupt
"""


def _fade(pico: Pico) -> Figure:
    step = "display.brightness = level; display.show()"
    return meter.call(pico, step, "level = (0.6, 0.5, 0.4)[turn]")


def _animations(pico: Pico) -> Figures:
    code = """
from adafruit_led_animation.animation.comet import Comet
from adafruit_led_animation.animation.rainbow import Rainbow
display.brightness = 1
display.fill(0)
"""
    pico.run(code, SLOW)
    figures = {}
    for name, animation in _ANIMATIONS.items():
        pico.run(f"animation = {animation}", SLOW)
        figures[name] = meter.call(pico, "animation.animate()")
    return figures


def backlight_source() -> str:
    """The example itself, with a mark in place of its sleep."""
    source = (ROOT / "examples" / "local_dimming.py").read_text(encoding="utf-8")
    if source.count("time.sleep(") != 1:
        raise ValueError("local_dimming.py must end each frame with its one time.sleep()")
    return source.replace("time.sleep(", "end_frame(")


def backlight(pico: Pico) -> Figures:
    pico.detach_all()
    Hookup("IS31FL3749", "SPI", chips=3).attach(pico)
    pico.run("chip = display = None\n" + _BACKLIGHT_SETUP, SLOW)
    code = f"try:\n    exec({backlight_source()!r})\nexcept KeyboardInterrupt:\n    pass"
    return {_BACKLIGHT: meter.median(meter.between_marks(pico, code))}


def fades(pico: Pico) -> Figures:
    figures = {}
    for name, dimming in _FADES.items():
        shape = lab.new_grey_display(pico, f"dimming={dimming!r}")
        PLAYERS[pico.runtime].start(pico, content.everywhere(shape)[:1])
        figures[name] = _fade(pico)
    return figures


def film(pico: Pico) -> Figures:
    lab.new_grey_display(pico)
    pico.run(f"from is31fl import Player; film = Player(display, {lab.FILM!r}); film.step()", SLOW)
    # Ten frames, since only some of them start a new block of the file system.
    [ten] = meter.turns(pico, "for _ in range(10): film.step()")
    return {
        _PLAYER: meter.call(pico, "film.step()")._replace(us=ten.us / 10),
        _PLAYER_SHOW: meter.call(pico, "display.show()", "film.step()"),
    }


def animations(pico: Pico) -> Figures:
    lab.new_chip(pico)
    lab.open_display(pico)
    return _animations(pico)


def measure_peer(pico: Pico) -> Figures:
    """The peer's NeoPixel-like class needs CircuitPython's `adafruit_pixelbuf`."""
    open_peer(pico)
    code = f"""
from adafruit_is31fl3741.is31fl3741_pixelbuf import IS31FL3741_PixelBuf
display = IS31FL3741_PixelBuf(peer, mapping, auto_write=False, init=False)
display.fill(0xC0C0C0)
assert len(display) == {PEER_SHAPE.width * PEER_SHAPE.height}
"""
    pico.run(code, SLOW)
    return {next(iter(_FADES)): _fade(pico), **_animations(pico)}


def report(results: Results) -> Report:
    targets = []
    for board in MICRO, CIRCUIT:
        step, show = results.of(board, _PLAYER).us, results.of(board, _PLAYER_SHOW).us
        targets += at_most(f"`Player.step()`, {board.name}: about a `show()`", ms, step, 1.1 * show)
    rows = *_FADES, _PLAYER, *_ANIMATIONS, _BACKLIGHT
    return Report(results.side_by_side("One frame of", rows), targets)

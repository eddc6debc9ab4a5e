"""Setting one pixel from Python, against the peer's nearest call."""

from bench.lab import SLOW, Lab, open_display
from bench.tables import RUNTIMES, Row, below_peer, targets, us
from pico import Pico, peer
from pico.chips import IS31FL3758_I2C
from pico.timing import time_us

_PEER_RGB = "peer.pixel(5, 4, 0x4080C0)"
_PEER_LED = "peer[200] = 128"


def _time(pico: Pico, statement: str) -> float:
    return time_us(pico, statement, repeat=3)


def _rows(lab: Lab, runtime: str) -> list[Row]:
    with lab.peers(runtime) as pico:
        pico.run(peer.CONSTRUCT, SLOW)
        led_us = _time(pico, _PEER_LED)
        pico.run(peer.CONSTRUCT_RGB, SLOW)
        rgb_us = _time(pico, _PEER_RGB)

    with lab.ours(runtime) as pico:
        IS31FL3758_I2C.attach(pico)
        pico.run(IS31FL3758_I2C.construct(), SLOW)
        open_display(pico, "Pixels")
        pico.run("pixels = display")
        colored = [
            "pixels[5, 4] = 0x4080C0",
            "pixels[5, 4] = (64, 128, 192)",
            "pixels.pixel(5, 4, 0x4080C0)",
        ]
        if runtime == "micropython":
            open_display(pico, "Canvas", "Layout(chip, 'RGB')")
            pico.run("canvas = display")
            colored.append("canvas.pixel(5, 4, 0x4418)")
        pairs = [(ours, rgb_us) for ours in colored] + [("chip[200] = 128", led_us)]
        return [
            below_peer(f"{RUNTIMES[runtime]}: `{ours}`", us, _time(pico, ours), peer_us)
            for ours, peer_us in pairs
        ]


def report(lab: Lab) -> str:
    return targets(row for runtime in lab.runtimes for row in _rows(lab, runtime))

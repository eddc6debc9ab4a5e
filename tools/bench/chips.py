"""Every chip and bus, with each kind of content: time, traffic, and the frame rates that follow."""

from collections.abc import Iterator

from bench import content, wire
from bench.lab import DISPLAYS, PEER, PEER_SHAPE, PLAYERS, SLOW, Lab, open_display, open_peer
from bench.tables import NONE, RUNTIMES, Row, at_most, ms, size, table, targets
from pico import Pico
from pico.chips import HOOKUPS, IS31FL3758_I2C, Hookup
from pico.timing import Cost, costs

_HEADER = ("Chip", "Content", "Processor", "Wire", "fps, 400 kHz", "fps, 1 MHz", "fps, SPI limit")
_CHANGES = ("one LED", "two LEDs far apart", "full frame")


def rate_row(name: str, kind: str, cost: Cost, spi_hz: float | None) -> Row:
    """`spi_hz` is the chip's limit on SPI, or None on I2C."""
    if spi_hz:
        rates = [NONE, NONE, f"{wire.frame_rate(cost, 'SPI', spi_hz):,.0f} at {spi_hz / 1e6:g} MHz"]
    else:
        rates = [*(f"{wire.frame_rate(cost, 'I2C', hz):,.0f}" for hz in wire.I2C_SPEEDS), NONE]
    return name, kind, ms(cost.us), size(cost.bytes), *rates


def _most_bytes(pico: Pico, driver: str, leds: int) -> list[float]:
    """The worst case of each of `_CHANGES`. Going from end to end makes a paged chip turn."""
    last = leds - 1
    pico.run(f"def flip(leds):\n    for led in leds: {driver}[led] ^= 255")
    most = []
    for turns in [[0], [last], [last // 2]], [[0, last]] * 2, [range(leds)] * 2:
        sent = costs(pico, f"{driver}.show()", f"flip({turns}[turn])", len(turns))
        most.append(max(cost.bytes for cost in sent))
    return most


def _byte_rows(hookup: Hookup, leds: int, ours: list[float], peer: list[float]) -> Iterator[Row]:
    one = wire.one_led_budget(hookup)
    budgets = one, 2 * one, wire.full_frame_budget(hookup, leds)
    comparable = hookup == IS31FL3758_I2C
    for change, sent, theirs, budget in zip(_CHANGES, ours, peer, budgets):
        yield at_most(f"{hookup}: {change}", size, sent, theirs if comparable else None, budget)


def _measure(lab: Lab, runtime: str, count_bytes: bool) -> tuple[list[Row], list[Row]]:
    """Return the rows that have targets, and the rows of frame rates."""
    judged: list[Row] = []
    rates: list[Row] = []
    with lab.peers(runtime) as pico:
        open_peer(pico)
        # It does the same work whatever the content.
        peer_rate = rate_row("Peer", "any", PEER.cost(pico, content.everywhere(PEER_SHAPE)), None)
        peer_bytes = _most_bytes(pico, "peer", PEER_SHAPE.size) if count_bytes else []

    player = PLAYERS[runtime]
    with lab.ours(runtime) as pico:
        for hookup in HOOKUPS:
            pico.detach_all()
            wired = hookup.attach(pico)
            pico.run("chip = display = None\n" + hookup.construct(), SLOW)
            shape = open_display(pico, DISPLAYS[runtime])
            spi_hz = wired.device.max_hz if hookup.bus == "SPI" else None
            heaps = []
            for kind, frames in content.KINDS.items():
                rates.append(rate_row(str(hookup), kind, player.cost(pico, frames(shape)), spi_hz))
                if runtime == "micropython":
                    heaps.append(player.allocation(pico))
            if count_bytes:
                leds = len(wired.levels())
                judged += _byte_rows(hookup, leds, _most_bytes(pico, "chip", leds), peer_bytes)
            if heaps:
                judged.append(at_most(f"{hookup}: heap per frame", size, max(heaps), None, 0))
    return judged, [*rates, peer_rate]


def report(lab: Lab) -> str:
    judged: list[Row] = []
    parts = []
    for runtime in lab.runtimes:
        # Both runtimes run the same driver, so one is enough to count its bytes.
        rows, rates = _measure(lab, runtime, count_bytes=runtime == lab.runtimes[0])
        judged += rows
        title = f"{RUNTIMES[runtime]}, with {DISPLAYS[runtime]} (emulated):"
        parts += [title, table(_HEADER, rates)]
    return "\n\n".join([targets(judged), *parts])

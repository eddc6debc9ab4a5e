"""Every chip and bus: time, traffic, the frame rates that follow, and its settings."""

from bench import content, lab, meter, released, settings, wire
from bench.lab import CIRCUIT, MICRO
from bench.meter import Figure, Figures
from bench.playing import PLAYERS
from bench.report import Report, Results
from bench.setting_values import VALUES
from bench.tables import NONE, Row, Table, at_most, millis, number, size
from pico import Pico
from pico.chips import HOOKUPS, Hookup

_CHANGES = ("one LED", "two LEDs far apart", "full frame")
_LEDS = {"IS31FL3237": 36, "IS31FL3717": 64, "IS31FL3749": 96, "IS31FL3751": 72, "IS31FL3758": 360}
_SPI_HZ = 10_000_000  # within the limit of every chip and cascade


def frame_rate(hookup: Hookup, cost: Figure) -> float:
    return wire.frame_rate(cost, hookup.bus, _SPI_HZ if hookup.bus == "SPI" else 400_000)


def _most_bytes(pico: Pico, leds: int) -> list[Figure]:
    """The worst case of each of `_CHANGES`. Going from end to end makes a paged chip turn."""
    last = leds - 1
    pico.run("def flip(leds):\n    for led in leds: chip[led] ^= 255")
    changes = [[0], [last], [last // 2], [0, last], [0, last]]
    sent = meter.turns(pico, "chip.show()", f"flip({changes}[turn])", len(changes))
    full = meter.turns(pico, "chip.show()", "chip.fill(77 + turn)", 2)
    return [max(part, key=lambda each: each.bytes) for part in (sent[:3], sent[3:], full)]


def _measure(pico: Pico, hookup: Hookup) -> Figures:
    leds = len(lab.new_chip(pico, hookup).levels())
    shape, player = lab.open_display(pico), PLAYERS[pico.runtime]
    if pico.runtime != "micropython":  # the same driver, so once is enough for all the rest
        return {"everywhere": player.cost(pico, content.everywhere(shape))}
    figures = {kind: player.cost(pico, frames(shape)) for kind, frames in content.KINDS.items()}
    figures |= zip(_CHANGES, _most_bytes(pico, leds), strict=True)
    each = settings.each_setting(pico, hookup)
    return figures | each | settings.summary(each)


def measure(hookup: Hookup, pico: Pico) -> Figures:
    return {f"{hookup}: {name}": figure for name, figure in _measure(pico, hookup).items()}


def report(results: Results) -> Report:
    rows: list[Row] = []
    details: list[Row] = []
    targets = []
    for hookup in HOOKUPS:
        names = *content.KINDS, *_CHANGES, *VALUES[hookup.name], settings.MEDIAN, settings.SLOWEST
        of = {name: results.of(MICRO, f"{hookup}: {name}") for name in names}
        new, circuit = of["everywhere"], results.of(CIRCUIT, f"{hookup}: everywhere")
        rows.append(
            [
                str(hookup),
                millis(new.us),
                millis(circuit.us),
                number(of["one LED"].bytes),
                number(of["full frame"].bytes),
                number(frame_rate(hookup, new)),
                millis(of[settings.MEDIAN].us),
                millis(of[settings.SLOWEST].us),
            ]
        )
        slowest = max(VALUES[hookup.name], key=lambda name: of[name].us)
        times = [millis(of[kind].us) for kind in content.KINDS]
        details.append([str(hookup), *times, slowest if MICRO in results else NONE])

        full = wire.full_frame_budget(hookup, _LEDS[hookup.name] * hookup.chips)
        budgets = wire.few_leds_budget(hookup, 1), wire.few_leds_budget(hookup, 2), full
        for change, budget in zip(_CHANGES, budgets):
            targets += at_most(f"{hookup}: {change}", size, of[change].bytes, budget)
        for board, kinds in (MICRO, content.KINDS), (CIRCUIT, ["everywhere"]):
            targets += released.no_slower(results, board, (f"{hookup}: {kind}" for kind in kinds))
        heap = max(of[kind].heap for kind in content.KINDS)
        targets += at_most(f"{hookup}: heap for a frame", size, heap, 0)

    header = "Chip", "MicroPython", "CircuitPython", "One LED", "All LEDs", "Frames/s"
    return Report(
        Table((*header, "Median setting", "Slowest"), rows),
        targets,
        details=Table(("MicroPython, ms", *content.KINDS, "Slowest setting"), details),
    )

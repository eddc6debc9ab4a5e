"""An IS31FL3758 at 40x9 on I2C, against the peer: the time and the heap that a frame takes."""

from collections.abc import Iterator
from dataclasses import dataclass

from bench import content
from bench.floor import floor_us
from bench.lab import (
    CANVAS,
    DISPLAYS,
    PEER,
    PEER_SHAPE,
    PLAYERS,
    SLOW,
    Lab,
    Player,
    open_display,
    open_peer,
)
from bench.tables import RUNTIMES, Row, at_most, faster, ms, plain, size, targets
from pico import Pico, peer
from pico.chips import IS31FL3758_I2C
from pico.timing import Cost, costs, time_us, typical

FRAME_US = 1300  # on MicroPython
SPEED_UP = {"micropython": 30, "circuitpython": 3}
UNCHANGED_US = 150


@dataclass
class Figures:
    """One library's costs under one behaviour of the USB host."""

    new: Cost
    unchanged: Cost


@dataclass
class Measured:
    """One library on one runtime. `heap` is for a new frame and an unchanged one."""

    silent: Figures
    stock: Figures
    heap: tuple[int, int] | None
    floor_us: float = 0


def _measure(pico: Pico, player: Player, driver: str, frames: list[bytes]) -> Measured:
    unchanged = Player("pass", f"{driver}.show()")

    def figures() -> Figures:
        return Figures(player.cost(pico, frames), typical(costs(pico, unchanged.show, repeat=3)))

    silent = figures()
    with pico.stock_usb():
        stock = figures()
    if pico.runtime != "micropython":
        return Measured(silent, stock, None)
    return Measured(silent, stock, (player.allocation(pico), unchanged.allocation(pico)))


def _measure_peer(lab: Lab, runtime: str) -> Measured:
    frames = content.everywhere(PEER_SHAPE)
    with lab.peers(runtime, source=not lab.quick) as pico:
        open_peer(pico)
        measured = _measure(pico, PEER, "peer", frames)
        if runtime == "micropython":
            pico.run("i2c = i2c._i2c")  # beneath the stand-in for busio
        measured.floor_us = floor_us(pico, PEER, peer.StandIn().address, frames)
    return measured


def _other_canvases(pico: Pico) -> Iterator[Row]:
    pico.detach_all()
    IS31FL3758_I2C.attach(pico, r_iset=10_000)
    pico.run(IS31FL3758_I2C.construct("r_iset=10_000"), SLOW)
    for name, arguments in (
        ("RGB565 Canvas, 13×9", "Layout(chip, 'RGB')"),
        ("Canvas under its power limit", "chip, power_limit_ma=10_000"),
        ("Canvas dimmed by its power limit", "chip, power_limit_ma=30"),
    ):
        frames = content.everywhere(open_display(pico, "Canvas", arguments))
        yield plain(f"New frame, {name}", ms, CANVAS.cost(pico, frames).us)
        yield at_most("… heap allocated", size, CANVAS.allocation(pico), None, 0)


def _measure_ours(lab: Lab, runtime: str) -> tuple[Measured, list[Row]]:
    player = PLAYERS[runtime]
    with lab.ours(runtime, source=not lab.quick) as pico:
        model = IS31FL3758_I2C.attach(pico).device
        pico.run(IS31FL3758_I2C.construct(), SLOW)
        frames = content.everywhere(open_display(pico, DISPLAYS[runtime]))
        measured = _measure(pico, player, "chip", frames)
        measured.floor_us = floor_us(pico, player, model.address, frames)
        if runtime == "micropython":
            return measured, list(_other_canvases(pico))
        load_us = time_us(pico, "display.load(frame)", repeat=3)
        return measured, [plain("Pixels.load() alone", ms, load_us)]


def time_rows(runtime: str, ours: Figures, theirs: Figures, note: str = "") -> list[Row]:
    """The time and the ratio are judged apart, as either can be met without the other."""
    new = f"New frame{note}", ms, ours.new.us, theirs.new.us
    unchanged = f"chip.show(), nothing changed{note}", ms, ours.unchanged.us, theirs.unchanged.us
    return [
        at_most(*new, FRAME_US) if runtime == "micropython" else plain(*new),
        faster("… speed against the peer", ours.new.us, theirs.new.us, SPEED_UP[runtime]),
        at_most(*unchanged, UNCHANGED_US),
    ]


def _rows(lab: Lab, runtime: str) -> list[Row]:
    ours, extras = _measure_ours(lab, runtime)
    theirs = _measure_peer(lab, runtime)
    rows = time_rows(runtime, ours.silent, theirs.silent)
    sent = ours.silent.unchanged.bytes, theirs.silent.unchanged.bytes
    rows.append(at_most("… on the wire", size, *sent, 0))
    if ours.heap and theirs.heap:
        for name, *heaps in zip(("a new frame", "nothing changed"), ours.heap, theirs.heap):
            rows.append(at_most(f"Heap allocated, {name}", size, heaps[0], heaps[1], 0))
    rows.append(plain("A new frame's i2c.writeto calls alone", ms, ours.floor_us, theirs.floor_us))
    return rows + extras + time_rows(runtime, ours.stock, theirs.stock, ", stock USB")


def report(lab: Lab) -> str:
    return "\n\n".join(
        f"{RUNTIMES[runtime]}, with {DISPLAYS[runtime]}:\n\n{targets(_rows(lab, runtime))}"
        for runtime in lab.runtimes
    )

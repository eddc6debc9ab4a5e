"""Runs an example on simulated chips, and records what they show. CPython and MicroPython.

As a script, it takes `shoot`'s arguments as JSON, and prints the film as JSON.
"""

import json
import sys
import time

import is31fl_sim as sim

ROOT = __file__.rsplit("/", 3)[0]
MICROPYTHON = sys.implementation.name == "micropython"


class BenchTime:
    """MicroPython's `time`, on the bench's clock."""

    def __init__(self, bench):
        self.sleep = lambda seconds: bench.sleep_us(seconds * 1e6)
        self.ticks_ms = lambda: bench.poll() // 1000

    def __getattr__(self, name):
        return getattr(time, name)


def install(bench, uses_asyncio):
    if not MICROPYTHON:
        from is31fl_sim import shim

        return shim.install(bench)
    if uses_asyncio:
        import asyncio

        # MicroPython's scheduler keeps real time, so a task moves the bench's clock along.
        async def tick():
            while True:
                await asyncio.sleep_ms(25)
                bench.sleep_us(25_000)

        asyncio.create_task(tick())
    sys.modules["time"] = BenchTime(bench)
    return sim.install_machine(bench)


def wire(bench, chip, count, spi):
    make = getattr(sim, "Model" + chip)
    if chip == "3749":
        models = [make(clock=bench.clock) for _ in range(count)]
        bench.add_spi(sim.Cascade(models))
        return models
    if spi:
        return [bench.add_spi(make(clock=bench.clock))]
    first = make().address
    return [bench.add_i2c(make(first + at, clock=bench.clock)) for at in range(count)]


def source(path):
    with open(ROOT + "/" + path) as file:
        return file.read()


class Wiring:
    """A board file as the module `wiring`, with the user's edits made to its text."""

    def __init__(self, board, chip, spi):
        text = source("boards/%s.py" % board)
        text = text.replace('CHIP = "IS31FL3758"', 'CHIP = "IS31FL%s"' % chip)
        names = {}
        exec(text.replace("USE_SPI = False", "USE_SPI = %r" % spi), names)
        for name, value in names.items():
            setattr(self, name, value)


def snapshot(bench, models):
    """Duties are row by row, one chip under another."""
    return {
        "seconds": bench.clock() / 1e6,
        "duty": [
            [model.duty(x, y) for x in range(model.width)]
            for model in models
            for y in range(model.height)
        ],
        "ma": sum(model.total_ma() for model in models),
        "transfers": sum(bus.transfers for bus in bench.buses),
        "max_level": models[0].max_level,
    }


def shoot(
    example,
    chip,
    seconds,
    every=0.0,
    count=1,
    named="3758",
    spi=False,
    board="pico",
    open_leds=(),
    short_leds=(),
    cut_power_at=None,
):
    """Run until the example ends, or press Ctrl-C after `seconds`. wiring.py names `named`."""
    bench = sim.Bench()
    models = wire(bench, chip, count, spi)
    models[0].open_leds.update([tuple(led) for led in open_leds])
    models[0].short_leds.update([tuple(led) for led in short_leds])
    film = {"frames": [], "printed": [], "interrupted": False}
    frames = film["frames"]

    def on_sleep(us):
        nonlocal cut_power_at
        now = bench.clock() / 1e6
        if us < 4000 or film["interrupted"]:
            return  # the driver is waiting for the chip
        if cut_power_at is not None and now >= cut_power_at:
            cut_power_at = None
            models[0].power_cycle()
        if not frames or now >= frames[-1]["seconds"] + every:
            frames.append(snapshot(bench, models))
        if now >= seconds:
            film["interrupted"] = True
            raise KeyboardInterrupt

    bench.on_sleep = on_sleep
    text = source("examples/%s.py" % example)
    with install(bench, "import asyncio" in text):
        sys.modules["wiring"] = Wiring(board, named, spi)
        try:
            exec(text, {"__name__": "__main__", "print": film["printed"].append})
        except KeyboardInterrupt:
            pass
        finally:
            del sys.modules["wiring"]
    film["left_running"] = any(model.running for model in models)
    return film


if __name__ == "__main__":
    print("\n" + json.dumps(shoot(**json.loads(sys.argv[1]))))

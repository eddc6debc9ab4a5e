"""Which pins light which LED, in each way that a part can scan.

The drivers say which modes there are, and the chip models name the pins.
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING

import is31fl
import is31fl_sim as sim

if TYPE_CHECKING:
    from is31fl._core.chip import Chip

PARTS = ("IS31FL3237", "IS31FL3717", "IS31FL3749", "IS31FL3751", "IS31FL3758")
CASCADES = "IS31FL3749"

Pins = tuple[str | None, str]  # an LED's row pin, if it has one, and its sink pin


@dataclass(frozen=True)
class Mode:
    """One chip with the constructor's `keywords`. `leds` gives each LED's (sink, row)."""

    keywords: dict[str, int | str]
    driver: "Chip"
    leds: dict[Pins, tuple[int, int]]

    @cached_property
    def switches(self) -> list[str | None]:
        return list(dict.fromkeys(switch for switch, _ in self.leds))

    @cached_property
    def sinks(self) -> list[str]:
        return sorted({sink for _, sink in self.leds}, key=lambda name: (len(name), name))


@cache
def modes_of(part: str, scan: str | None = None) -> list[Mode]:
    """Every row count that `part` allows with `scan`, fewest first."""
    scanning: dict[str, int | str] = {"scan": scan} if scan else {}
    counts = [{}] if part == "IS31FL3237" else [{"rows": rows} for rows in range(10)]
    modes = []
    for count in counts:
        with suppress(ValueError):
            modes.append(_simulate(part, {**count, **scanning}))
    return modes


def _simulate(part: str, keywords: dict[str, int | str]) -> Mode:
    model = getattr(sim, "Model" + part[-4:])()
    if part == CASCADES:
        spi, cs = sim.SPI(), sim.Pin(1)
        spi.attach(sim.Cascade([model]), cs)
        driver = getattr(is31fl, part)(spi, cs=cs, **keywords)
    else:
        i2c = sim.I2C()
        i2c.attach(model)
        driver = getattr(is31fl, part)(i2c, **keywords)
    places = [(sink, row) for row in range(driver.height) for sink in range(driver.width)]
    return Mode(keywords, driver, {model.pins(*place): place for place in places})


def spell(keywords: dict[str, int | str]) -> list[str]:
    """Keywords as a program writes them."""
    return [f"{name}={value!r}".replace("'", '"') for name, value in keywords.items()]

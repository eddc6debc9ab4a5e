"""Writes the layout module.

Its tables are strings, which cost a board about 7 bytes an LED where tuples would cost 36.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import _limits
from ._modes import CASCADES, spell
from ._spots import measure
from ._wiring import Wired

_SINKS_PER_LINE = 6

_TEMPLATE = '''\
"""{summary}, written by is31fl-layout from a wiring table.

Construct the drivers with these keywords, and hand them to `build`:

{constructors}
    layout = build({names})
"""

from is31fl import {imports}

# A string for each row of a driver gives the {fields} that each sink shows, or - for none.
{tables}


def build({names}, **options):
    """Return the Layout. `options` may be rotation, flip_x and flip_y."""
{checks}
    return Layout.table(_leds({pairs}), **options)


def _check(chip, part, shape, wanted):
    # With another row count, the same numbers would mean other LEDs.
    if not isinstance(chip, part) or (chip.width, chip.height, getattr(chip, "chips", 1)) != shape:
        raise ValueError("this layout needs " + wanted)


def _leds(*tables):
    for chip, table in tables:
        for row, line in enumerate(table):
            for sink, led in enumerate(line.split()):
                if led != "-":
                    {unpack} = led.split(",")
                    yield int(x), int(y), {color}, chip, sink, row
'''
_FIRST_LINE = re.compile(rb'""".*, written by is31fl-layout from a wiring table\.')
_ENDING = b", chip, sink, row"


def summary(wiring: Sequence[Wired]) -> str:
    spots = [spot for wired in wiring for spot in wired.spots.values()]
    width, height, kind = measure(spots)
    return f"{width} x {height} {kind} pixels on {len(spots)} LEDs"


def is_module(path: Path) -> bool:
    """Whether a file begins and ends as those that any version of the command has written."""
    with path.open("rb") as file:
        text = file.read(_limits.FILE_BYTES).strip()
    return bool(_FIRST_LINE.match(text)) and text.endswith(_ENDING)


def constructor(wired: Wired) -> str:
    """How the driver has to be made, with `...` for its bus."""
    driver = wired.driver
    keywords = dict(wired.mode.keywords)
    if driver.part == CASCADES:
        keywords["chips"] = len(driver.references)
    return f"{driver.name} = {driver.part}({', '.join(['...', *spell(keywords)])})"


def render(wiring: Sequence[Wired]) -> str:
    names = [wired.driver.name for wired in wiring]
    colored = any(spot.color for spot in wiring[0].spots.values())
    return _TEMPLATE.format(
        summary=summary(wiring),
        constructors="\n".join(f"    {constructor(wired)}" for wired in wiring),
        names=", ".join(names),
        imports=", ".join([*sorted({wired.driver.part for wired in wiring}), "Layout"]),
        fields="x,y,colour" if colored else "x,y",
        tables="\n".join(line for wired in wiring for line in _table(wired)),
        checks="\n".join(_check(wired) for wired in wiring),
        pairs=", ".join(f"({name}, _{name.upper()})" for name in names),
        unpack="x, y, color" if colored else "x, y",
        color="color" if colored else "None",
    )


def _check(wired: Wired) -> str:
    driver, chip = wired.driver, wired.mode.driver
    count = len(driver.references)
    shape = chip.width, chip.height * count, count
    wanted = constructor(wired)
    quoted = repr(wanted) if '"' in wanted else f'"{wanted}"'
    return f"    _check({driver.name}, {driver.part}, {shape}, {quoted})"


def _table(wired: Wired) -> Iterator[str]:
    yield f"_{wired.driver.name.upper()} = ("
    references, chip = wired.driver.references, wired.mode.driver
    pins = {led: names for names, led in wired.mode.leds.items()}
    for row in range(chip.height * len(references)):
        position, line = divmod(row, chip.height)
        used = max((sink + 1 for sink, at in wired.spots if at == row), default=0)
        entries = [_entry(wired, (sink, row)) for sink in range(used)] or ["-"]
        for first in range(0, len(entries), _SINKS_PER_LINE):
            end = first + _SINKS_PER_LINE
            closing = ' "' if end < len(entries) else '",'
            switch, sink_name = pins[first, line]
            label = filter(None, (references[position], switch, "from", sink_name))
            yield f'    "{" ".join(entries[first:end])}{closing}  # {" ".join(label)}'
    yield ")"


def _entry(wired: Wired, led: tuple[int, int]) -> str:
    fields = wired.spots.get(led, ("-",))
    return ",".join(str(field) for field in fields if field is not None)

"""Which dark LEDs of a scanned matrix glow.

The datasheets give the cause, stray capacitance, and the cure, but no figures. So this says
where a ghost would be, on a board that is prone to them, and not how bright it is.

- A row stays charged after its turn, and drains through the next sink that is lit. So the LED
  one row *before* a lit one glows, unless the rows are pulled down.
- A sink stays low after it was lit, and the next row charges it. So the LED one row *after* a
  lit one glows, unless the sinks are pulled up.

The last row comes before the first. A pull works if it leaves less than the LEDs' forward
voltage across them; while that voltage is not given, every pull works.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .base import Model

    # For a sink's x, the volts that the row's pull and the sink's pull leave. None is no pull.
    Pulls = Callable[[int], tuple[float | None, float | None]]


def ghosts(model: "Model", pulls: "Pulls") -> set[tuple[int, int]]:
    """The (x, y) of each dark LED that glows."""
    lit = model.currents()
    found = set()
    for y in range(model.height):
        for x in range(model.width):
            row, sink = model.pins(x, y)
            if (row, sink) in lit or (x, y) in model.open_leds or model.height == 1:
                continue
            for step, volts in zip((1, -1), pulls(x)):
                cured = volts is not None and (model.led_v is None or volts < model.led_v)
                if not cured and (model.switches[(y + step) % model.height], sink) in lit:
                    found.add((x, y))
    return found

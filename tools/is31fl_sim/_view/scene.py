"""Where each LED is and how it shines, for the terminal and for pictures. Runs on MicroPython too.

Places and colours come from the program's layouts. Light comes only from the models.
"""

import math

from .._wiring.chips import models_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from is31fl import Layout

    from .._wiring.automatic import AutoWiringBench
    from ..models import Model

    # Each model's LEDs, as rows of the mA that they turn into light.
    Snapshot = dict[Model, list[list[float]]]
    Led = tuple[Model, int, int]  # model, sink, row
    Color = tuple[int, int, int]
    Spot = tuple[float, float, Color]

# Linear light, as shares of red, green and blue. None is the LED of a grey display.
_TINTS = {
    "R": (1.0, 0.004, 0.002),
    "G": (0.002, 1.0, 0.01),
    "B": (0.004, 0.03, 1.0),
    "W": (1.0, 1.0, 1.0),
    None: (1.0, 0.66, 0.26),
}
_RING_PITCH = 1.5  # far enough apart that no two round to one cell of a terminal


def light_ma(snapshot: "Snapshot", led: "Led") -> float:
    """Return an LED's light, which is none if its chip was not scanning it then."""
    model, sink, row = led
    rows = snapshot.get(model, ())
    return rows[row][sink] if row < len(rows) and sink < len(rows[row]) else 0.0


def _number(sink: int, row: int) -> int:
    """Name an LED within its chip. Sets of (sink, row) are slow on MicroPython."""
    return row << 8 | sink


class Panel:
    """A display or a chip's grid. `lenses` gives the colour and LED of all that is at (x, y)."""

    def __init__(self, title: str, width: int, height: int) -> None:
        self.title = title
        self.width, self.height = width, height
        self.lenses: "dict[tuple[int, int], list[tuple[str | None, Led]]]" = {}
        self.leds: "dict[Model, set[int]]" = {}

    def add(self, x: int, y: int, color: "str | None", led: "Led") -> None:
        self.lenses.setdefault((x, y), []).append((color, led))
        self.leds.setdefault(led[0], set()).add(_number(led[1], led[2]))


class View:
    """A panel ready to draw: `spots` has the (x, y, colour) of each lens, in LED pitches."""

    def __init__(self, title: str, size: "tuple[float, float]", spots: "list[Spot]") -> None:
        self.title = title
        self.width, self.height = size
        self.spots = spots


class Scene:
    """All the LEDs on a bench. With `ring`, a panel of one line is bent into a circle."""

    def __init__(self, bench: "AutoWiringBench") -> None:
        self.ring = False
        self._bench = bench
        self._full_ma: "dict[Model, float]" = {}  # the most that a level could give so far
        self._ever_lit: "dict[Model, set[int]]" = {}
        self._seen: "dict[Model, tuple[int, list[list[float]]]]" = {}  # with its updates
        self._key: object = None
        self._panels: "list[Panel]" = []
        self._placed: "dict[Model, set[int]]" = {}  # the LEDs that are in those

    def snapshot(self) -> "Snapshot":
        """Look at every LED now."""
        for model in self._bench.models:
            updates = model.updates
            if model not in self._seen or self._seen[model][0] != updates:
                self._seen[model] = (updates, self._look_at(model))
        return {model: self._seen[model][1] for model in self._bench.models}

    def _look_at(self, model: "Model") -> "list[list[float]]":
        rows = [[0.0] * model.width for _ in range(model.height)]
        full = self._full_ma.get(model, 0.0)
        ever_lit = self._ever_lit.setdefault(model, set())
        for y in range(model.height if model.running else 0):
            for x in range(model.width):
                milliamps = model.led_ma(x, y)
                if milliamps and (x, y) not in model.short_leds:  # current, but no light
                    rows[y][x] = milliamps
                    ever_lit.add(_number(x, y))
                    full = max(full, milliamps / model.duty(x, y))
        self._full_ma[model] = full
        return rows

    def panels(self) -> "list[Panel]":
        """Return the displays, oldest first, and then a grid for each chip that they leave out."""
        bench = self._bench
        key = (bench._layouts, [(model, model.width, model.height) for model in bench.models])
        if key != self._key:
            self._key = key
            self._place_displays()
        panels = list(self._panels)
        for model in bench.models:
            placed = self._placed.get(model, set())
            if not placed or self._ever_lit.get(model, set()) - placed:
                panels.append(self._grid(model, placed))
        return panels

    def views(self, snapshot: "Snapshot") -> "list[View]":
        """Return each panel as the eye sees it."""
        return [self._view(panel, snapshot) for panel in self.panels()]

    def _place_displays(self) -> None:
        self._panels, self._placed = [], {}
        for layout in reversed(self._bench._layouts):
            panel = self._display(layout)
            # Of two layouts that share an LED, the newer is the one in use.
            shared = [leds & self._placed.get(model, set()) for model, leds in panel.leds.items()]
            if panel.lenses and not any(shared):
                self._panels.insert(0, panel)
                for model, leds in panel.leds.items():
                    self._placed.setdefault(model, set()).update(leds)

    def _display(self, layout: "Layout") -> Panel:
        panel = Panel("", layout.width, layout.height)
        for x, y, color, driver, sink, row in layout.leds():
            if driver in self._bench._devices:
                models = models_of(self._bench._devices[driver])
                position, row = divmod(row, max(1, driver.height // len(models)))
                if position < len(models):
                    panel.add(x, y, color, (models[position], sink, row))
        kind = {1: "grey", 3: "RGB", 4: "RGBW"}[layout.colors]
        count = len(panel.leds)
        chips = self._name(next(iter(panel.leds))) if count == 1 else f"{count} chips"
        panel.title = f"{layout.width} x {layout.height} {kind} on {chips}"
        return panel

    def _grid(self, model: "Model", placed: "set[int]") -> Panel:
        what = "LEDs outside the layout" if placed else f"{model.width} x {model.height}"
        panel = Panel(f"{self._name(model)}, {what}", model.width, model.height)
        for y in range(model.height):
            for x in range(model.width):
                if _number(x, y) not in placed:
                    panel.add(x, y, None, (model, x, y))
        return panel

    def _name(self, model: "Model") -> str:
        models = self._bench.models
        return model.name if len(models) == 1 else f"chip {models.index(model)}: {model.name}"

    def _view(self, panel: Panel, snapshot: "Snapshot") -> View:
        full_ma = max([self._full_ma.get(model, 0.0) for model in panel.leds] + [1e-9])
        spots: "list[Spot]" = []
        for (x, y), lens in panel.lenses.items():
            red = green = blue = 0.0
            for color, led in lens:
                if milliamps := light_ma(snapshot, led):
                    share, tint = milliamps / full_ma, _TINTS[color]
                    red += share * tint[0]
                    green += share * tint[1]
                    blue += share * tint[2]
            spots.append((x, y, (_perceived(red), _perceived(green), _perceived(blue))))
        if not (self.ring and min(panel.width, panel.height) == 1):
            return View(panel.title, (panel.width, panel.height), spots)
        count = panel.width * panel.height
        radius = _RING_PITCH / 2 / math.sin(math.pi / max(count, 2))
        radius = 2 * math.ceil(radius / 2)  # even, so that a terminal rounds both halves alike
        for index, (across, down, shade) in enumerate(spots):
            angle = 2 * math.pi * (across + down) / count  # clockwise from the top
            spots[index] = (radius * (1 + math.sin(angle)), radius * (1 - math.cos(angle)), shade)
        return View(panel.title, (2 * radius + 1, 2 * radius + 1), spots)


def _perceived(light: float) -> int:
    return round(255 * min(light, 1.0) ** (1 / 2.2)) if light else 0

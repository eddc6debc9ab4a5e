"""A schematic with the chip in the middle.

The controller and the straps are on its left, the supplies above, the grounds below, and the
LEDs on its right. The chip's lower left corner is (0, 0), and y goes up.
"""

from typing import Literal

import schemdraw
import schemdraw.elements as elm

Point = tuple[float, float]
Align = Literal["left", "center", "right"]

WIDTH = 8.0
HEIGHT = 10.0
_STUB = 1.2
_SDB_NOTE = "Nothing lights while SDB is low: pass its GPIO to the driver as sdb=, or tie it high."
_PIN_NUMBER = "#1f5fa8"
# For each side: the direction in which a pin leaves the chip, and how its name is aligned.
_SIDES: dict[str, tuple[Point, Align]] = {
    "left": ((-1, 0), "left"),
    "right": ((1, 0), "right"),
    "top": ((0, 1), "center"),
    "bottom": ((0, -1), "center"),
}


class Sheet:
    """One diagram. `pins` holds the number that has been drawn beside each pin's name."""

    def __init__(self, chip: str, package: str) -> None:
        self.pins: dict[str, str] = {}
        self._drawing = schemdraw.Drawing(canvas="svg", show=False)
        self._drawing.config(
            fontsize=14,
            font="Helvetica, Arial, DejaVu Sans, sans-serif",
            lw=1.5,
            bgcolor="white",
            margin=0.6,
        )
        self.box((0, 0), (WIDTH, HEIGHT))
        self.text((WIDTH / 2, HEIGHT / 2 + 0.3), chip, size=22)
        self.text((WIDTH / 2, HEIGHT / 2 - 0.4), package)

    def svg(self) -> str:
        """The finished picture."""
        return self._drawing.get_imagedata("svg").decode() + "\n"

    def add(self, element: elm.Element) -> elm.Element:
        """Draw any of schemdraw's elements."""
        return self._drawing.add(element)

    def text(
        self, at: Point, words: str, align: Align = "center", size: int = 16, color: str = "black"
    ) -> None:
        """Write one line."""
        label = elm.Label().at(at).theta(0)
        self.add(label.label(words, halign=align, valign="center", fontsize=size, color=color))

    def notes(self, *lines: str) -> None:
        """Write lines under the whole circuit, and then the one that holds for every chip."""
        for index, line in enumerate((*lines, _SDB_NOTE)):
            self.text((-10, -5.4 - 0.65 * index), line, "left")

    def wire(self, *points: Point) -> None:
        """Join the points with straight lines."""
        for start, end in zip(points, points[1:]):
            self.add(elm.Line().endpoints(start, end))

    def box(self, low: Point, high: Point) -> None:
        """Outline a part."""
        self.wire(low, (high[0], low[1]), high, (low[0], high[1]), low)

    def dot(self, at: Point) -> None:
        """Mark a junction. Wires that cross without one are not joined."""
        self.add(elm.Dot().at(at))

    def ground(self, at: Point) -> None:
        """End a wire at ground."""
        self.add(elm.Ground().at(at).theta(0))

    def rail(self, at: Point, name: str) -> None:
        """End a wire at a supply."""
        self.add(elm.Vdd().at(at).theta(0))
        self.text((at[0], at[1] + 0.9), name)

    def resistor(self, start: Point, end: Point) -> None:
        """Draw a resistor between two points."""
        self.add(elm.Resistor().endpoints(start, end))

    def led(self, anode: Point, cathode: Point) -> None:
        """Draw an LED between two points."""
        self.add(elm.LED().endpoints(anode, cathode).color("#b3261e"))

    def pin(self, side: str, along: float, name: str, number: str) -> Point:
        """Give the chip a pin, and return its free end."""
        self.pins[name] = number
        (dx, dy), align = _SIDES[side]
        x, y = (WIDTH * (dx > 0), along) if dx else (along, HEIGHT * (dy > 0))
        end = (x + dx * _STUB, y + dy * _STUB)
        self.wire((x, y), end)
        self.text((x - dx * 0.2, y - dy * 0.45), name, align)
        if number and dx:
            self.text((x + dx * 0.6, y + 0.3), number, size=14, color=_PIN_NUMBER)
        elif number:
            self.text((x + 0.15, y + dy * 0.45), number, "left", size=14, color=_PIN_NUMBER)
        return end

    def controller(self, *signals: tuple[str, str, str]) -> None:
        """Wire each (controller's pin, chip's pin, its number), from the top down."""
        for index, (theirs, name, number) in enumerate(signals):
            y = HEIGHT - 1.5 - index
            self.wire(self.pin("left", y, name, number), (-6.5, y))
            self.text((-6.7, y), theirs, "right")
        self.box((-10, HEIGHT - 1.3 - len(signals)), (-6.5, HEIGHT))
        self.text((-8.25, HEIGHT - 0.5), "Controller")
        self.ground((-8.25, HEIGHT - 1.3 - len(signals)))

    def pull_ups(self, value: str) -> None:
        """Pull the controller's first two signals up, as I2C needs."""
        top = HEIGHT + 1.2
        for index, x in enumerate((-4.2, -3.0)):
            self.resistor((x, top), (x, HEIGHT - 1.2))
            self.wire((x, HEIGHT - 1.2), (x, HEIGHT - 1.5 - index))
            self.dot((x, HEIGHT - 1.5 - index))
        self.wire((-4.2, top), (-3.0, top))
        self.rail((-3.6, top), "Logic supply")
        self.text((-4.6, HEIGHT + 0.5), value, "right")

    def strap(self, y: float, name: str, number: str, meaning: str) -> None:
        """Tie a pin on the left to ground."""
        self.wire(self.pin("left", y, name, number), (-1.8, y))
        self.ground((-1.8, y))
        self.text((-2.4, y), meaning, "right")

    def supply(self, x: float, name: str, number: str, rail: str, capacitors: str = "") -> None:
        """Feed a pin on top, through a junction with its decoupling capacitors."""
        node = (x, HEIGHT + 3.2)
        self.wire(self.pin("top", x, name, number), node)
        self.rail(node, rail)
        if capacitors:
            self.dot(node)
            self.wire(node, (x + 1, node[1]))
            self.add(elm.Capacitor().endpoints((x + 1, node[1]), (x + 1, node[1] - 1.4)))
            self.ground((x + 1, node[1] - 1.4))
            for index, value in enumerate(capacitors.split(" + ")):
                self.text((x + 1.45, node[1] - 0.45 - 0.55 * index), value, "left", size=14)

    def grounds(self, r_iset: str, iset: str, *pins: tuple[str, str]) -> None:
        """Along the bottom, wire ISET through its resistor to ground, and then each of `pins`."""
        self.resistor(self.pin("bottom", 0.9, "ISET", iset), (0.9, -3.2))
        self.text((0.3, -2.2), f"R_ISET, {r_iset}", "right")
        self.ground((0.9, -3.2))
        for index, (name, number) in enumerate(pins):
            self.ground(self.pin("bottom", 3 + 2.6 * index, name, number))

    def matrix(self, rows: list[Point], sinks: list[Point], x: float) -> None:
        """Put an LED from each row's wire to each sink's, in columns from `x` rightwards."""
        columns = [x + 2.2 + 3.2 * index for index in range(len(sinks))]
        for column, sink in zip(columns, sinks):
            self.wire(sink, (column, sink[1]), (column, rows[0][1] - 1.6))
            for row in rows:
                anode, low = (column - 1.8, row[1]), row[1] - 1.6
                self.led(anode, (anode[0], low))
                self.wire((anode[0], low), (column, low))
                if column != columns[-1]:
                    self.dot(anode)
                if row != rows[0]:
                    self.dot((column, low))
        for row in rows:
            self.wire(row, (columns[-1] - 1.8, row[1]))

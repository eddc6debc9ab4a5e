"""The pixels that make up a shape, rounded as MicroPython's ``framebuf`` rounds them."""

from collections.abc import Iterator

Point = tuple[int, int]


def line(start: Point, end: Point) -> Iterator[Point]:
    """Yield a line's pixels. A tie goes towards the end, so its direction matters."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    steps = max(abs(dx), abs(dy), 1)

    def travelled(distance: int, step: int) -> int:
        rounded = (2 * abs(distance) * step + steps) // (2 * steps)
        return rounded if distance > 0 else -rounded

    for step in range(steps + 1):
        yield start[0] + travelled(dx, step), start[1] + travelled(dy, step)


def quarter_ellipse(x_radius: int, y_radius: int) -> Iterator[Point]:
    """Yield one quadrant of an ellipse's outline, as distances from its centre."""
    if x_radius == y_radius == 0:
        yield 0, 0
        return
    yield from _steep_arc(x_radius, y_radius)
    for y, x in _steep_arc(y_radius, x_radius):
        yield x, y


def _steep_arc(a: int, b: int) -> Iterator[Point]:
    """Walk from (a, 0) while the outline is steeper than 45 degrees."""

    def error(x: int, y: int) -> int:
        return (b * x) ** 2 + (a * y) ** 2 - (a * b) ** 2

    x, y = a, 0
    while b * b * x >= a * a * y:
        yield x, y
        y += 1
        if error(x, y) + error(x - 1, y) > 0:
            x -= 1


def polygon_outline(corners: list[Point]) -> Iterator[Point]:
    """Yield the pixels of a closed polygon's edges."""
    for start, end in _edges(corners):
        yield from line(start, end)


def filled_polygon(corners: list[Point]) -> Iterator[Point]:
    """Yield the pixels inside a polygon, by the even-odd rule."""
    crossings: dict[int, list[int]] = {}
    for start, end in _edges(corners):
        (x1, y1), (x2, y2) = start, end
        # An edge does not cross its own last row, so what it has there is drawn apart.
        if y1 == y2:
            yield from line(start, end)
        else:
            yield start if y1 > y2 else end
        for y in range(min(y1, y2), max(y1, y2)):
            thirty_seconds = 32 * x1 + _truncated(32 * (x2 - x1) * (y - y1), y2 - y1)
            crossings.setdefault(y, []).append(_truncated(thirty_seconds + 16, 32))
    for y, columns in crossings.items():
        columns.sort()
        for left, right in zip(columns[::2], columns[1::2]):
            for x in range(left, right + 1):
                yield x, y


def _edges(corners: list[Point]) -> Iterator[tuple[Point, Point]]:
    # Each runs back to the corner before it.
    return ((corner, corners[number - 1]) for number, corner in enumerate(corners))


def _truncated(numerator: int, denominator: int) -> int:
    """Divide as C does, rounding towards zero."""
    quotient = abs(numerator) // abs(denominator)
    return quotient if (numerator < 0) == (denominator < 0) else -quotient

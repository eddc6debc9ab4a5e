"""Under MicroPython: draw_viper gives draw_plain's bytes, and stays inside its buffer."""

from is31fl._packers import draw_plain, draw_viper

GUARD = 8


def compare(name, length, offset, *arguments):
    """Viper gets a view that starts `offset` bytes past a word, with other bytes around it."""
    start = GUARD + offset
    whole = bytearray([255 - at * 37 & 0xFF for at in range(start + length + GUARD)])
    expected, picture = bytearray(whole), whole[start : start + length]
    getattr(draw_plain, name)(picture, *arguments)
    expected[start : start + length] = picture
    getattr(draw_viper, name)(memoryview(whole)[start : start + length], *arguments)
    assert whole == expected, (name, length, offset, arguments)


def main():
    cases = 0
    for size in 1, 3, 4:
        for width, height in (1, 1), (1, 3), (4, 1), (5, 4):
            line = width * size
            for right in range(1 - width, width):
                for down in range(1 - height, height):
                    compare("scroll", line * height, cases & 3, right * size, down, line)
                    cases += 1
        for pixels in 1, 2, 3, 7:
            for keep in 0, 1, 128, 255, 256:
                for offset in range(4):
                    compare("fade", pixels * size, offset, keep, size)
                    cases += 1
        for keep in 0, 77, 255, 256:
            compare("fade", 264, 0, keep, size)  # which holds every value
            cases += 1
    print(cases)


main()

"""Tests one board's LEDs for opens and shorts, and prints PASS or FAIL. Any chip, any runtime."""

import time

import wiring

NOT_FITTED: "list[tuple[int, int]]" = []  # the (x, y) of places with no LED, which read open


def problems() -> "list[str]":
    with wiring.open_chip() as chip:
        faults = chip.find_faults()
        # A second of even light, in which an operator or a camera can spot a dim LED.
        chip.fill(chip.max_value // 8)
        chip.show()
        time.sleep(1)
    found = ["open LED at (%d, %d)" % led for led in faults.open if led not in NOT_FITTED]
    return found + ["shorted LED at (%d, %d)" % led for led in faults.short]


try:
    failures = problems()
except OSError as error:
    failures = [error.args[-1]]
for failure in failures:
    print(failure)
print("FAIL" if failures else "PASS")

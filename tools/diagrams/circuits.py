"""The five circuits. Of many like outputs, each shows the first and the last.

Pin numbers are those of the datasheets' pin tables. The decoupling capacitors are those that the
IS31FL3237's and IS31FL3749's datasheets name, and the other chips borrow the former's.
"""

import schemdraw.elements as elm

from .sheet import WIDTH, Point, Sheet

_LEDS_X = WIDTH + 2


def _between(sheet: Sheet, y: float) -> None:
    """Stand for the pins that are left out."""
    sheet.text((WIDTH - 0.3, y), ". . .", "right")


def is31fl3237() -> Sheet:
    """One LED on each output."""
    sheet = Sheet("IS31FL3237", "QFN-44")
    sheet.controller(("SDA", "SDA", "41"), ("SCL", "SCL", "42"), ("GPIO", "SDB", "36"))
    sheet.pull_ups("2 kΩ")
    sheet.strap(2.5, "AD", "37", "Address 0x34")
    sheet.supply(3, "VCC", "38", "VCC, 2.7 to 5.5 V", "1 µF + 0.1 µF")
    sheet.grounds("3.3 kΩ", "40", ("GND", "17, 39, pad"))
    anodes = _LEDS_X + 3
    for y, name, number in ((8.5, "OUT1", "43"), (6.5, "OUT2", "44"), (2, "OUT36", "35")):
        sheet.led((anodes, y), sheet.pin("right", y, name, number))
        if name != "OUT36":
            sheet.dot((anodes, y))
    _between(sheet, 4.2)
    sheet.wire((anodes, 2), (anodes, 10))
    sheet.rail((anodes, 10), "VCC")
    sheet.notes("OUT3 to OUT18 are pins 1 to 16, and OUT19 to OUT36 are pins 18 to 35.")
    return sheet


def is31fl3717() -> Sheet:
    """Eight rows by eight sinks."""
    sheet = Sheet("IS31FL3717", "SOP-24")
    sheet.controller(("SDA", "SDA", "6"), ("SCL", "SCL", "7"), ("GPIO", "SDB", "8"))
    sheet.pull_ups("4.7 kΩ")
    sheet.strap(2.5, "AD", "9", "Address 0x34")
    sheet.supply(3, "VCC", "3", "VCC, 2.7 to 5.5 V", "1 µF + 0.1 µF")
    sheet.grounds("10 kΩ", "5", ("GND", "4, 15"))
    rows = [sheet.pin("right", 9, "SW1", "2"), sheet.pin("right", 6.2, "SW8", "19")]
    sinks = [sheet.pin("right", 3.2, "CS1", "10"), sheet.pin("right", 1.4, "SW9/CS8", "18")]
    _between(sheet, 7.6)
    _between(sheet, 2.3)
    sheet.matrix(rows, sinks, _LEDS_X)
    sheet.notes(
        "SW2 is pin 1, and SW3 to SW8 are pins 24 down to 19.",
        "CS1 to CS5 are pins 10 to 14, CS6 is 16 and CS7 is 17. With nine rows, pin 18 is SW9.",
    )
    return sheet


def is31fl3749() -> Sheet:
    """One chip on SPI."""
    sheet = Sheet("IS31FL3749", "QFN-48")
    sheet.controller(
        ("SCK", "SCK/SCLK", "22"),
        ("MOSI", "MOSI/DI", "23"),
        ("MISO", "MISO/DO", "24"),
        ("GPIO", "CS/LAT", "21"),
        ("GPIO", "SDB", "16"),
        ("GPIO", "FAULTB", "20"),
    )
    for y, name, number in ((2.2, "SYNC/GCLK", "15"), (1.3, "LDOOUT", "45")):
        x, _ = sheet.pin("left", y, name, number)
        sheet.text((x - 0.3, y), "Open", "right")
    sheet.supply(1, "VCC", "46", "3.3 V", "1 µF + 0.1 µF")
    sheet.supply(5.2, "PVCC", "40, 41", "LED supply, 4.3 to 16 V", "10 µF + 0.1 µF")
    sheet.grounds("1 kΩ", "19", ("PGND", "7, 31"), ("GND", "14, 17, 47, 48, pad"))
    rows = [sheet.pin("right", 9, "PSW0", "43"), sheet.pin("right", 6.2, "PSW3", "38")]
    sinks = []
    for y, name, number in ((3.2, "CS0", "37"), (1.4, "CS23", "1")):
        sinks.append((_LEDS_X + 1.4, y))
        sheet.resistor(sheet.pin("right", y, name, number), sinks[-1])
    sheet.text((_LEDS_X + 0.3, 2.3), "Optional", size=14)
    _between(sheet, 7.6)
    _between(sheet, 2.3)
    sheet.matrix(rows, sinks, _LEDS_X)
    sheet.notes(
        "PSW1 is pin 42, and PSW2 is pin 39.",
        "CS0 to CS23 count down through pins 37 to 32, 30 to 25, 13 to 8 and 6 to 1.",
        "Each LED may be a string. The optional resistors take heat from the chip.",
    )
    return sheet


def is31fl3751() -> Sheet:
    """Three of the nine charlieplexed pins."""
    sheet = Sheet("IS31FL3751", "QFN-20")
    sheet.controller(("SDA", "SDA", "16"), ("SCL", "SCL", "17"), ("GPIO", "SDB", "14"))
    sheet.pull_ups("2 kΩ")
    sheet.strap(2.5, "ADDR", "15", "Address 0x5C")
    sheet.supply(0.9, "VIO", "18", "Logic supply")
    sheet.supply(5, "AVCC, PVCC", "1, 2", "VCC, 2.7 to 5.5 V", "1 µF + 0.1 µF")
    sheet.grounds("13 kΩ", "19", ("PGND", "8"), ("GND", "20, pad"))
    heights = {"SO1": 9.0, "SO2": 6.0, "SO9": 2.0}
    pairs = (("SO1", "SO2"), ("SO2", "SO9"), ("SO1", "SO9"))
    last_x = {}
    for index, pair in enumerate(pairs):
        high, low = (heights[name] for name in pair)
        for x, ends in ((0.0, (high, low)), (1.9, (low, high))):
            x += _LEDS_X + 3.2 * index
            sheet.led((x, ends[0]), (x, ends[1]))
            sheet.dot((x, high))
            sheet.dot((x, low))
            last_x.update(dict.fromkeys(pair, x))
    for (name, y), number in zip(heights.items(), ("3", "4", "12")):
        sheet.wire(sheet.pin("right", y, name, number), (last_x[name], y))
    _between(sheet, 4)
    sheet.notes(
        "SO1 to SO5 are pins 3 to 7, and SO6 to SO9 are pins 9 to 12.",
        "Every two of the nine pins have one LED in each direction between them.",
    )
    return sheet


def _row_switch(sheet: Sheet, pin: Point) -> Point:
    """Draw a row's PMOS and its pull-down, and return the start of the row's wire."""
    x, y = pin[0] + 2, pin[1]
    sheet.resistor(pin, (x, y))
    sheet.text((x - 1, y + 0.6), "Gate", size=14)
    pmos = sheet.add(elm.PFet().theta(0).reverse().anchor("gate").at((x, y)))
    source, drain = (tuple(pmos.absanchors[name]) for name in ("source", "drain"))
    sheet.rail(source, "VCC")
    sheet.text((source[0] + 0.2, y), "PMOS", "left", size=14)
    row = (drain[0] + 2.2, drain[1])
    sheet.wire(drain, row)
    sheet.dot(row)
    middle, bottom = (row[0], row[1] - 1.4), (row[0], row[1] - 2.5)
    sheet.resistor(row, middle)
    sheet.add(elm.Zener().endpoints(bottom, middle))
    sheet.ground(bottom)
    sheet.text((row[0] + 0.45, row[1] - 0.7), "7.5 kΩ", "left", size=14)
    sheet.text((row[0] + 0.45, row[1] - 1.95), "2.2 V", "left", size=14)
    return row


def is31fl3758() -> Sheet:
    """Nine rows by forty sinks, on I2C."""
    sheet = Sheet("IS31FL3758", "QFN-60")
    sheet.controller(("SDA", "SDA/MOSI", "33"), ("SCL", "SCL/SCK", "32"), ("GPIO", "SDB", "31"))
    sheet.pull_ups("4.7 kΩ")
    sheet.strap(4.2, "SEL", "27", "Low for I2C")
    sheet.strap(2.8, "ADDR1/MISO", "29", "Both low for")
    sheet.strap(1.4, "ADDR2/CS", "30", "address 0x10")
    sheet.supply(3, "VCC", "28", "VCC, 2.7 to 5.5 V", "1 µF + 0.1 µF")
    sheet.grounds("10 kΩ", "25", ("PGND", "7, 50"), ("GND", "26, pad"))
    switches = [sheet.pin("right", 9.6, "CS48/SW1", "24"), sheet.pin("right", 5.8, "SW9", "16")]
    rows = [_row_switch(sheet, pin) for pin in switches]
    sinks = [sheet.pin("right", 1.6, "CS1", ""), sheet.pin("right", 0.9, "CS40", "")]
    _between(sheet, 7.5)
    sheet.matrix(rows, sinks, rows[0][0] + 2.4)
    sheet.notes(
        "CS41/SW8 to CS48/SW1 are pins 17 to 24. Every scanned row needs its own PMOS.",
        "CS1 to CS40 are on pins 1-6, 8-15, 34-49 and 51-60: see the datasheet for their order.",
        "The gate resistors damp switching spikes; the datasheet's text gives them no value.",
        "Each row's 7.5 kΩ resistor and Zener diode are the datasheet's cure for ghosting.",
    )
    return sheet


CIRCUITS = {
    "is31fl3237": is31fl3237,
    "is31fl3717": is31fl3717,
    "is31fl3749": is31fl3749,
    "is31fl3751": is31fl3751,
    "is31fl3758": is31fl3758,
}

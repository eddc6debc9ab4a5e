"""Bytes on the wire against literals from the datasheets, with no model in the comparison."""

import pytest

from support.rigs import Rig, make_rig


def sent(rig):
    return [data.hex(" ").upper() for data in rig.bus.writes]


def sent_by_constructor(name, bus=None, **keywords):
    rig = Rig(name, bus, chips=keywords.get("chips", 1))
    rig.start(**keywords)
    return sent(rig)


def sent_by_frame(name, levels, bus=None, **keywords):
    rig = make_rig(name, bus, **keywords)
    rig.chip.load(levels)
    rig.chip.show()
    return sent(rig)


def assert_in_order(writes, *expected):
    remaining = iter(writes)
    for write in expected:
        assert write in remaining, f"{write} is missing or out of order in {writes}"


def nonzero_registers(rig):
    """Follow the bursts, and the 3758's paging, to {(page, address): value}."""
    page, registers = 0, {}
    for data in rig.bus.writes:
        if rig.kind == "spi":
            page, data = {0x10: 0, 0x11: 1}[data[0]], data[1:]
        if rig.name == "IS31FL3758" and data[0] in (0xE7, 0xE8):
            page = data[1] if data[0] == 0xE7 else page
        else:
            registers.update({(page, data[0] + at): byte for at, byte in enumerate(data[1:])})
    return {where: value for where, value in registers.items() if value}


@pytest.mark.parametrize(
    ("name", "keywords", "led", "level", "registers"),
    [
        ("IS31FL3237", {}, (0, 0), 0xAA, {0x01: 0xAA}),
        ("IS31FL3237", {"bits": 10}, (17, 0), 0x2B5, {0x23: 0xB5, 0x24: 0x02}),
        ("IS31FL3237", {"bits": 16}, (35, 0), 0x77AA, {0x47: 0xAA, 0x48: 0x77}),
        ("IS31FL3717", {}, (0, 0), 0xB5, {0x10: 0xB5}),
        ("IS31FL3717", {}, (7, 7), 0xB5, {0x4F: 0xB5}),
        ("IS31FL3717", {"rows": 9}, (0, 1), 0xB5, {0x18: 0xB5}),
        ("IS31FL3717", {"rows": 9}, (6, 8), 0xB5, {0x56: 0xB5}),
        ("IS31FL3751", {}, (0, 1), 0xB5, {0x10: 0xB5}),
        ("IS31FL3751", {"bits": 12}, (7, 8), 0x8B5, {0x8E: 0xB5, 0x8F: 0x08}),
        ("IS31FL3751", {"bits": 12, "rows": 5}, (3, 4), 0x8B5, {0x46: 0xB5, 0x47: 0x08}),
    ],
)
def test_the_registers_of_one_led(name, keywords, led, level, registers):
    rig = make_rig(name, **keywords)
    rig.chip[led] = level
    rig.chip.show()
    assert nonzero_registers(rig) == {(0, address): byte for address, byte in registers.items()}


@pytest.mark.parametrize("bus", ["i2c", "spi"])
@pytest.mark.parametrize(
    ("rows", "switch", "sink", "page", "address"),
    [
        (9, 1, 1, 0, 0x01),
        (9, 5, 40, 0, 0xC8),
        (9, 6, 1, 1, 0x01),
        (9, 9, 40, 1, 0xA0),
        (0, 1, 48, 0, 0xD0),
        (2, 2, 46, 0, 0xD6),
        (3, 3, 45, 0, 0xDD),
        (4, 4, 44, 0, 0xE4),
        (5, 5, 41, 0, 0xE9),
        (5, 5, 43, 0, 0xEB),
        (6, 6, 42, 1, 0xA2),
        (7, 7, 41, 1, 0xA9),
    ],
)
def test_the_3758_follows_figure_16(bus, rows, switch, sink, page, address):
    rig = Rig("IS31FL3758", bus)
    chip = rig.start(rows=rows)
    chip[sink - 1, switch - 1] = 0xB5
    chip.show()
    lit = [where for where, value in nonzero_registers(rig).items() if value == 0xB5]
    assert lit == [(page, address)]


def test_3237_start_up():
    writes = sent_by_constructor("IS31FL3237", bits=16)
    assert_in_order(writes, "6E 00", "00 01", "7F 00", "00 07")
    assert_in_order(writes, "7F 00", "4A" + " FF" * 36)
    assert_in_order(writes, "7F 00", "6E 40")


def test_3237_frame():
    writes = sent_by_frame("IS31FL3237", [0x1234] * 36, bits=16)
    burst = "01" + " 34 12" * 36
    assert writes in ([burst, "49 00"], [burst + " 00"])


def test_3717_start_up():
    writes = sent_by_constructor("IS31FL3717", current=1)
    for setting in ("A1 7F", "A4 A2"):
        assert_in_order(writes, "EF AE", setting, "A0 11")


def test_3717_frame():
    assert sent_by_frame("IS31FL3717", range(1, 17), rows=2) == [
        "10 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10"
    ]


def test_3749_start_up():
    # The power-on values, but for 32 MHz in FC0 and a roll-off to 55% in FC1.
    writes = sent_by_constructor("IS31FL3749", bits=16, current=1)
    assert_in_order(writes, "0E", "20 00 3B FF FF FE 0A", "22 80 00 00 00 02 80", "08")


@pytest.mark.parametrize("bus", ["spi", "vsb"])
@pytest.mark.parametrize(
    ("bits", "level", "word", "mode"),
    [(8, 0xB5, "B5 00", "0E"), (12, 0xB5A, "B5 A0", "0C"), (16, 0xB5A7, "B5 A7", "0A")],
)
def test_3749_rows_go_left_justified_and_last_sink_first(bus, bits, level, word, mode):
    levels = [0] * 96
    levels[23] = levels[72] = level
    assert sent_by_frame("IS31FL3749", levels, bus, bits=bits) == [
        "60 " + word + " 00 00" * 23,
        "66" + " 00 00" * 23 + " " + word,
        "20 00 3A 80 80 80 " + mode,
        "08",
    ]


def test_3749_cascade_sends_the_farthest_chip_first():
    assert sent_by_frame("IS31FL3749", [0x11] * 24 + [0x22] * 24, rows=1, chips=2) == [
        "60" + " 22 00" * 24 + " 60" + " 11 00" * 24,
        "20 00 3A 80 80 81 0E 20 00 3A 80 80 81 0E",
        "08 08",
    ]


def test_3751_start_up():
    writes = sent_by_constructor("IS31FL3751", rows=5)
    # The first dot of the frame is at 00h: scaling is in before anything can light.
    frame = "00" + " 00" * 8
    assert_in_order(writes, "EF AE", "C1 03", "C2 08", "C0 41", "90" + " FF" * 36, frame)


def test_3751_frame():
    assert sent_by_frame("IS31FL3751", [0x8B5] * 8, rows=1, bits=12) == ["00" + " B5 08" * 8]


def test_3751_auto_breath():
    rig = make_rig("IS31FL3751", bits=12)
    rig.chip.breathe([(0, 0), (7, 8)], rise=0.42, on=0.84, fall=3.36, off=107.52, loops=612)
    for setup in ("B4 01 00 00 00 00 00 00 00 80", "C4 13 4A 02 64"):
        assert_in_order(sent(rig), "C0 01", setup, "C0 09", "C8 00")
    assert sent(rig).count("C0 09") == 1


def test_3758_start_up_on_i2c():
    writes = sent_by_constructor("IS31FL3758", current=1)
    assert writes[:2] == ["E8 C5", "E7 00"]
    reset = ("F0 08", "E8 C5", "E7 01", "FF 00", "E8 C5", "E7 00")
    for setting in ("F1 FF", "F2 FF", "F3 FF", "F6 01", "F7 A0"):
        assert_in_order(writes, *reset, setting, "F0 01")


def test_3758_start_up_on_spi():
    writes = sent_by_constructor("IS31FL3758", "spi", rows=0)
    assert_in_order(writes, "10 F0 08", "11 FF 00", "10 F7 A0", "10 F0 C1")


def test_3758_frame_on_spi():
    writes = sent_by_frame("IS31FL3758", [0x11] * 200 + [0x22] * 160, "spi")
    assert sorted(writes) == ["10 01" + " 11" * 200, "11 01" + " 22" * 160]

"""The benchmark's arithmetic and verdicts, on made-up figures."""

from math import nan

import pytest

from bench import chips, frame, lab, meter, released, start, tables, wire
from bench.meter import Figure
from bench.report import Results
from pico.chips import Hookup


def test_wire_time():
    cost = Figure(us=0, bytes=110, transfers=5)
    assert wire.wire_us(cost, "I2C", 1_000_000) == 1000
    assert wire.wire_us(cost, "I2C", 400_000) == 2500
    assert wire.wire_us(cost, "SPI", 8_000_000) == 110


def test_frame_rates_add_the_processor_to_the_wire():
    assert chips.frame_rate(Hookup("IS31FL3758", "I2C"), Figure(1500, 110, 5)) == 250
    assert chips.frame_rate(Hookup("IS31FL3758", "SPI"), Figure(1912, 110, 5)) == 500


@pytest.mark.parametrize(
    "hookup, leds, one, two, full",
    [
        (Hookup("IS31FL3758", "I2C"), 360, 12, 24, 400),
        (Hookup("IS31FL3237", "I2C"), 36, 12, 24, 97),
        # Each chip's FC0 is a command and six bytes.
        (Hookup("IS31FL3749", "SPI"), 96, 50 + 7, 100 + 7, 223 + 7),
        (Hookup("IS31FL3749", "SPI", chips=2), 192, 100 + 14, 200 + 14, 425 + 14),
    ],
)
def test_byte_budgets(hookup, leds, one, two, full):
    assert [wire.few_leds_budget(hookup, count) for count in (1, 2)] == [one, two]
    assert wire.full_frame_budget(hookup, leds) == full


def test_the_median_ignores_an_outlier():
    assert meter.median([Figure(10, 7, 1), Figure(900, 5, 1), Figure(12, 6, 3)])[:3] == (12, 6, 1)


def test_a_limit_is_met_exactly_and_missed_by_any_amount():
    assert tables.at_most("x", tables.ms, 1300, 1300)[0].met
    missed = tables.verdicts(tables.at_most("x", tables.ms, 1301, 1300))
    assert missed.rows == [("x", "1.301 ms", "≤ 1.300 ms", "**missed**")]


def test_a_ratio_is_never_rounded_up_to_its_target():
    assert tables.faster("x", 100, 2999, 30) == [("x", "29.9×", "≥ 30×", False)]
    assert tables.faster("x", 100, 3000, 30)[0].met


def test_a_tie_does_not_beat_the_peer():
    assert not tables.below_peer("x", 5, 5)[0].met
    assert tables.below_peer("x", 4, 5)[0].met


@pytest.mark.parametrize("board", [lab.MICRO, lab.CIRCUIT], ids=lambda board: board.runtime)
@pytest.mark.parametrize(
    "section, name", [(frame, frame.NEW), (chips, "IS31FL3717, I2C: everywhere")]
)
@pytest.mark.parametrize("factor, met", [(1.09, True), (1.11, False)])
def test_a_frame_may_be_a_tenth_slower_than_the_release(board, section, name, factor, met):
    figure = Figure(factor * released.MICROSECONDS[board][name])
    [target] = section.report(Results({board: {name: figure}})).targets
    assert target.met == met


def test_a_start_is_the_sum_of_its_steps():
    steps = "Importing a driver", start.CHIP, "That, with a display shown"
    figures = {name: Figure(us, ram=us / 10) for name, us in zip(steps, (1e5, 2e4, 3e3))}
    report = start.report(Results({lab.MICRO: figures}))
    assert [row[1:3] for row in report.page.rows[:2]] == [["120", "12.0"], ["123", "12.3"]]
    assert [target.measured for target in report.targets] == ["12,000 B"]


@pytest.mark.parametrize(
    "us, text", [(44, "0.04"), (9994, "9.99"), (15_440, "15.4"), (1_234_567, "1,235"), (nan, "–")]
)
def test_milliseconds(us, text):
    assert tables.millis(us) == text


def test_each_figure_goes_in_its_own_column_and_zero_is_a_figure():
    results = Results(
        {
            lab.MICRO: {"x": Figure(1000, heap=0)},
            lab.MICRO_PEER: {"x": Figure(2000, heap=99)},
            lab.CIRCUIT_PEER: {"x": Figure(4000)},
        }
    )
    table = results.side_by_side("Call", ["x", "not measured"])
    assert table.header == ("Call", "MicroPython", "Heap", "Peer", "CircuitPython", "Peer")
    assert table.rows == [["x", "1.00", "0", "2.00", "–", "4.00"]]


def test_a_table_lines_up_in_a_terminal_but_not_on_a_page():
    table = tables.Table(("a", "bcde"), [("fghij", "k")])
    assert table.padded().splitlines() == [
        "| a     | bcde |",
        "| ----- | ---- |",
        "| fghij | k    |",
    ]
    assert table.compact().splitlines() == ["|a|bcde|", "|---|--:|", "|fghij|k|"]
    with pytest.raises(ValueError):
        tables.Table(("a", "b"), [("c",)]).padded()

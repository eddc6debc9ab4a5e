"""The benchmark's arithmetic and verdicts, on made-up figures."""

import pytest

from bench import chips, frame, tables, wire
from pico.chips import Hookup
from pico.timing import Cost, typical


def test_wire_time():
    cost = Cost(us=0, bytes=110, transfers=5)
    assert wire.wire_us(cost, "I2C", 1_000_000) == 1000
    assert wire.wire_us(cost, "I2C", 400_000) == 2500
    assert wire.wire_us(cost, "SPI", 8_000_000) == 110


def test_frame_rates_add_the_processor_to_the_wire():
    cost = Cost(us=1500, bytes=110, transfers=5)
    on_i2c = chips.rate_row("a", "b", cost, None)
    assert on_i2c == ("a", "b", "1.500 ms", "110 B", "250", "400", "–")
    assert chips.rate_row("a", "b", cost, 1_760_000)[4:] == ("–", "–", "500 at 1.76 MHz")


@pytest.mark.parametrize(
    "hookup, leds, one, full",
    [
        (Hookup("IS31FL3758", "I2C"), 360, 12, 400),
        (Hookup("IS31FL3237", "I2C"), 36, 12, 97),
        (Hookup("IS31FL3749", "SPI"), 96, 50, 223),
        (Hookup("IS31FL3749", "SPI", chips=2), 192, 100, 425),
    ],
)
def test_byte_budgets(hookup, leds, one, full):
    assert (wire.one_led_budget(hookup), wire.full_frame_budget(hookup, leds)) == (one, full)


def test_the_typical_cost_ignores_an_outlier():
    assert typical([Cost(10, 7, 1), Cost(900, 5, 1), Cost(12, 6, 3)]) == Cost(12, 6, 1)


def test_a_limit_is_met_exactly_and_missed_by_any_amount():
    assert tables.at_most("x", tables.ms, 1300, None, 1300)[-1] == "met"
    missed = tables.at_most("x", tables.ms, 1301, 2000, 1300)
    assert missed == ("x", "1.301 ms", "2.000 ms", "≤ 1.300 ms", "**missed**")


def test_a_ratio_is_never_rounded_up_to_its_target():
    assert tables.faster("x", 100, 2999, 30) == ("x", "29.9×", "1×", "≥ 30×", "**missed**")
    assert tables.faster("x", 100, 3000, 30)[-1] == "met"


def test_a_tie_does_not_beat_the_peer():
    assert tables.below_peer("x", tables.us, 5, 5)[-1] == "**missed**"
    assert tables.below_peer("x", tables.us, 4, 5)[-1] == "met"


def test_a_peers_zero_is_a_figure():
    assert tables.plain("x", tables.size, 1, 0) == ("x", "1 B", "0 B", "–", "–")


@pytest.mark.parametrize(
    "runtime, ours, peer, results",
    [
        ("micropython", 1000, 15_000, ["met", "**missed**"]),
        ("micropython", 1400, 45_000, ["**missed**", "met"]),
        ("circuitpython", 4000, 12_000, ["–", "met"]),
        ("circuitpython", 4100, 12_000, ["–", "**missed**"]),
    ],
)
def test_a_frames_time_and_ratio_are_judged_apart(runtime, ours, peer, results):
    def figures(new, unchanged):
        return frame.Figures(Cost(new, 0, 0), Cost(unchanged, 0, 0))

    rows = frame.time_rows(runtime, figures(ours, 151), figures(peer, 100))
    assert [row[-1] for row in rows] == [*results, "**missed**"]


def test_a_table_lines_up():
    text = tables.table(("a", "bcde"), [("fghij", "k")])
    assert text.splitlines() == ["| a     | bcde |", "| ----- | ---- |", "| fghij | k    |"]
    with pytest.raises(ValueError):
        tables.table(("a", "b"), [("c",)])

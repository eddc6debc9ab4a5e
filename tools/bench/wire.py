"""What traffic costs on a real bus, and how much of it each chip is allowed."""

from bench.meter import Figure
from pico.chips import Hookup

I2C_SPEEDS = (400_000, 1_000_000)

# The 3237 and 3749 keep two PWM bytes for an LED even at 8 bits, as the 3751 does for a dot.
_PWM_BYTES_PER_LED = {
    "IS31FL3237": 2,
    "IS31FL3717": 1,
    "IS31FL3749": 2,
    "IS31FL3751": 2,
    "IS31FL3758": 1,
}


def wire_us(cost: Figure, bus: str, hz: float) -> float:
    """I2C takes nine clocks a byte, and about one each for START and STOP. SPI takes eight."""
    clocks = 9 * cost.bytes + 2 * cost.transfers if bus == "I2C" else 8 * cost.bytes
    return clocks * 1e6 / hz


def frame_rate(cost: Figure, bus: str, hz: float) -> float:
    """Frames a second, if the processor and the wire never work at the same time."""
    return 1e6 / (cost.us + wire_us(cost, bus, hz))


def _current_bytes(hookup: Hookup) -> int:
    """An IS31FL3749 is sent its current with every frame, in case it has had a brown-out."""
    return (1 + 6) * hookup.chips if hookup.name == "IS31FL3749" else 0


def few_leds_budget(hookup: Hookup, leds: int) -> int:
    """Bytes. For each LED, each IS31FL3749 of a cascade is sent a command, a row and an update."""
    each = (1 + 48 + 1) * hookup.chips if hookup.name == "IS31FL3749" else 12
    return leds * each + _current_bytes(hookup)


def full_frame_budget(hookup: Hookup, leds: int) -> int:
    """Bytes: the PWM registers, 5% more, and 22."""
    return leds * _PWM_BYTES_PER_LED[hookup.name] * 105 // 100 + 22 + _current_bytes(hookup)

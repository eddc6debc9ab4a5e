"""The IS31FL3751's auto-breath waveform."""

from collections import namedtuple

from .support import field

# t1 to t4 are the rise, on, fall and off times in seconds. `loops` is 0 for endless, `begin` is
# the number (1 to 4) of the first stage, and `ends_on` says whether the LEDs finish lit.
Breath = namedtuple("Breath", ("t1", "t2", "t3", "t4", "loops", "begin", "ends_on"))


def _seconds(doublings: int) -> float:
    return (21 << doublings) / 100


def _ramp_and_hold(register: int) -> tuple[float, float]:
    hold = register & 0x0F
    return _seconds(field(register, 6, 4)), _seconds(hold - 1) if hold else 0.0


def decode(times: bytes, loop: bytes) -> Breath:
    """The parameters held by C4h-C5h (`times`) and C6h-C7h (`loop`)."""
    t1, t2 = _ramp_and_hold(times[0])
    t3, t4 = _ramp_and_hold(times[1])
    loops = (loop[0] & 0x0F) << 8 | loop[1]
    return Breath(t1, t2, t3, t4, loops, field(loop[0], 5, 4) + 1, bool(loop[0] & 0x40))


def brightness(breath: Breath, elapsed: float) -> float:
    """The duty, from 0 to 1, at `elapsed` seconds after the start."""
    # A loop is counted at the end of T3, so lay it out as T4, T1, T2, T3.
    rise = breath.t4
    top = rise + breath.t1
    fall = top + breath.t2
    period = fall + breath.t3
    position = elapsed + (rise, top, fall, 0.0)[breath.begin - 1]
    overtime = position - breath.loops * period
    if breath.loops and overtime >= 0:
        position = min(overtime, top) if breath.ends_on else 0.0
    else:
        position %= period
    ramp = min((position - rise) / breath.t1, (period - position) / breath.t3, 1.0)
    # The datasheet says only "gamma corrected"; a square law stands in for its table.
    return max(ramp, 0.0) ** 2

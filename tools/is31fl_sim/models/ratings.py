"""The limits that a board may exceed and still run, for a while."""

from collections import namedtuple

# The least R_ISET in ohms, the current in mA that it gives, and the package's degrees per watt.
Ratings = namedtuple("Ratings", ("r_iset", "peak_ma", "theta_ja"))

# The datasheets work out the package's limit for a die at 125 degrees in air at 25.
_TEMPERATURE_RISE = 100


def max_watts(ratings: Ratings) -> float:
    """What the package can shed in air at 25 degrees Celsius."""
    return _TEMPERATURE_RISE / ratings.theta_ja


def beyond(ratings: Ratings, r_iset: float, peak_ma: float, watts: float) -> list[str]:
    """A sentence for each of these figures that is beyond its rating."""
    found = []
    if r_iset < ratings.r_iset:
        found.append(f"R_ISET is {r_iset:.0f} ohms; the datasheet goes down to {ratings.r_iset}")
    if peak_ma > ratings.peak_ma:
        found.append(f"an LED's peak reached {peak_ma:.1f} mA; the rating is {ratings.peak_ma}")
    if watts > max_watts(ratings):
        found.append(
            f"the chip's heat reached {watts:.2f} W; its package sheds {max_watts(ratings):.2f} "
            "in air at 25 C"
        )
    return found

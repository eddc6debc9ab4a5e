"""Bring-up: whether the board is within the datasheet's ratings. If not, the run goes on."""

from .._core.chip import state_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._core.chip import Chip
    from ._report import Report


def check_current(report: "Report", chip: "Chip") -> None:
    """Call this while the chip still has the current that the user set."""
    hardware = state_of(chip).hardware
    least = hardware.LEAST_R_ISET
    if chip.r_iset is None or chip.r_iset >= least:
        return  # then no setting can pass the rated current
    rated_ma = hardware.ISET / least
    report.warn(
        "R_ISET",
        "%d ohms, where the datasheet goes down to %d" % (chip.r_iset, least),
        "It allows %.1f mA, and the chip is rated for %.1f. Fit a larger resistor."
        % (chip.max_current_ma, rated_ma),
    )
    peaks = chip.peak_current_ma
    peak = peaks if isinstance(peaks, (int, float)) else max(peaks)
    if peak > rated_ma:
        report.warn(
            "peak current",
            "%.1f mA, where the rating is %.1f" % (peak, rated_ma),
            "Until then, lower current or peak_current_ma. This run uses a quarter at most.",
        )


def check_cascade_clock(report: "Report", chip: "Chip") -> None:
    if getattr(chip, "chips", 1) == 1:
        return
    from .._buses.spi import SPILink
    from .._chips.is31fl3749 import IS31FL3749, _Hardware

    link = state_of(chip).hardware.link
    assert isinstance(chip, IS31FL3749) and isinstance(link, SPILink)
    # On opposite edges, a bit has half a period to get from one chip to the next.
    most = _Hardware.CASCADE_HZ // (1 if chip.do_edge == chip.di_edge else 2)
    if link.baudrate > most:
        report.warn(
            "cascade clock",
            "%d Hz, where chip to chip is sure only to %d" % (link.baudrate, most),
            'The farther chips may get wrong data. Set "baudrate": %d or less.' % most,
        )

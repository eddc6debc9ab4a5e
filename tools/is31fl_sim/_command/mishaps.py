"""Breaks LEDs and cuts power, as the command line asks."""

from collections.abc import Sequence

from .._controller.alarms import NEVER
from ..simulation import Simulation
from .options import Led, PowerCut


class Mishaps:
    """Applies to each chip as soon as it is wired, which may be well into the run."""

    def __init__(
        self,
        bench: Simulation,
        opens: Sequence[Led],
        shorts: Sequence[Led],
        cuts: Sequence[PowerCut],
    ) -> None:
        self._bench = bench
        self._broken = [("--open", led) for led in opens] + [("--short", led) for led in shorts]
        self._found: set[Led] = set()  # those that a running chip has scanned
        self._cuts = cuts
        self._pending = sorted(cuts, key=lambda cut: cut.start_us)
        bench._on_new_chip = self.apply

    def apply(self) -> None:
        """Bring the chips to the state that they should be in now."""
        now_us = self._bench.clock()
        # The program may have run through a brief cut between two pauses. It still counts.
        begun = [cut for cut in self._pending if cut.start_us <= now_us]
        self._pending = self._pending[len(begun) :]
        present = [cut for cut in self._cuts if cut.start_us <= now_us < cut.end_us]
        for number, model in enumerate(self._bench.models):
            for flag, led in self._broken:
                if led.chip == number:
                    (model.open_leds if flag == "--open" else model.short_leds).add(led[1:])
                    if model.running and model._has_led(led.sink, led.row):
                        self._found.add(led)
            if model.powered and any(cut.chip in (None, number) for cut in begun + present):
                model.power_off()
            if not model.powered and not any(cut.chip in (None, number) for cut in present):
                model.power_on()

    def next_us(self) -> float:
        """Return the time of the next change."""
        now_us = self._bench.clock()
        times = [us for cut in self._cuts for us in (cut.start_us, cut.end_us) if us > now_us]
        return min(times, default=NEVER)

    def complaint(self) -> str | None:
        """Say what was asked of a chip or an LED that turned out not to exist."""
        models = self._bench.models
        asked = [(flag, led.chip) for flag, led in self._broken]
        asked += [("--power-cut", cut.chip) for cut in self._cuts if cut.chip is not None]
        for flag, chip in asked:
            if chip >= len(models):
                return (
                    f"{flag}: there is no chip {chip}; the board has {len(models)}, counted from 0"
                )
        for flag, (chip, sink, row) in self._broken:
            model = models[chip]
            if (chip, sink, row) not in self._found and not model._has_led(sink, row):
                size = f"{model.width} sinks and {model.height} rows"
                return f"{flag}: there is no LED {sink},{row}; chip {chip} has {size}, from 0"
        return None

"""Following every LED's current through an operation."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .base import Currents, Model
    from .cascade import Cascade

_DARK = (0.0, 0.0)
_ROUNDING = 1 + 1e-6


class CurrentTrace:
    """Keeps the most that each LED has carried after any transfer, latch or SDB edge.

    It takes models and cascades, and replaces any earlier trace of the same chips. `before` and
    `most` hold a dictionary for each chip, in the form of `Model.currents()`.
    """

    def __init__(self, *devices: "Model | Cascade") -> None:
        self.models: "list[Model]" = []
        for device in devices:
            self.models.extend(getattr(device, "models", None) or [device])  # type: ignore
        for model in self.models:
            model.on_output = self._sample
        self.restart()

    def restart(self) -> None:
        """Forget the past, and take the present as `before`."""
        self.before = [model.currents() for model in self.models]
        self.most = [dict(currents) for currents in self.before]
        self._sampled = list(self.before)

    def stop(self) -> None:
        """Stop following the chips."""
        for model in self.models:
            model.on_output = None

    def excess(self) -> list[str]:
        """A sentence for each LED that has carried more than it did before and than it does now."""
        found = []
        for chip, model in enumerate(self.models):
            before, after = self.before[chip], model.currents()
            for led, most in self.most[chip].items():
                ends = zip(before.get(led, _DARK), after.get(led, _DARK))
                for kind, seen, (first, last) in zip(("peak", "average"), most, ends):
                    if seen > max(first, last) * _ROUNDING:
                        name = "-".join([pin for pin in led if pin])
                        found.append(
                            f"chip {chip}, {name}: the {kind} current reached {seen:.3f} mA "
                            f"between {first:.3f} and {last:.3f}"
                        )
        return found

    def _sample(self, model: "Model") -> None:
        chip = self.models.index(model)
        currents: "Currents" = model.currents()
        if currents is self._sampled[chip]:
            return
        self._sampled[chip] = currents
        most = self.most[chip]
        for led, (peak, average) in currents.items():
            most_peak, most_average = most.get(led, _DARK)
            if peak > most_peak or average > most_average:
                most[led] = (max(peak, most_peak), max(average, most_average))

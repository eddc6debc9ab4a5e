"""Explains an error that is the simulator's doing, and not the program's."""

import re

# Modules of the boards' firmware that the shim lacks.
_ABSENT = """alarm audiocore bluetooth countio displayio esp esp32 espnow microcontroller neopixel
    network ntptime pwmio rotaryio rp2 rp2pio socketpool storage touchio usb_cdc wifi""".split()
_SHIM_MODULE = re.compile(r"'is31fl_sim\.shim\._(\w+)'( \(.*\))?")
_BOARD_PACKAGES = ("is31fl_sim.shim.", "is31fl_sim._controller.")
_SEE = 'See "What the shim leaves out" in docs/simulator.md.'


def explain(error: BaseException, report: str) -> str:
    """Return a traceback with the shim's modules by their board names, and with a hint if due."""
    if _is_about_the_shim(error):
        report = _SHIM_MODULE.sub(r"'\1'", report)
        return f"{report}is31fl-sim: a board may have this, but it is not simulated. {_SEE}\n"
    if isinstance(error, ImportError) and error.name in _ABSENT:
        return f"{report}is31fl-sim: {error.name} is not simulated. {_SEE}\n"
    if isinstance(error, SyntaxError) and "micropython decorator" in str(error):
        return f"{report}is31fl-sim: CPython cannot run viper or assembly. {_SEE}\n"
    return report


def _is_about_the_shim(error: BaseException) -> bool:
    """Whether a name is missing from one of the shim's modules, classes or objects."""
    if isinstance(error, AttributeError):
        if str(getattr(error.obj, "__module__", "")).startswith(_BOARD_PACKAGES):
            return True
    return isinstance(error, (ImportError, AttributeError)) and bool(
        _SHIM_MODULE.search(str(error))
    )

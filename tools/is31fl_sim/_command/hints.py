"""Explains an error that is the simulator's doing, and not the program's."""

import re

# Modules of the boards' firmware that the shim lacks.
_ABSENT = """alarm audiocore bluetooth countio displayio esp esp32 espnow microcontroller neopixel
    network ntptime pwmio rotaryio rp2 rp2pio socketpool storage touchio usb_cdc wifi""".split()
_SHIM_MODULE = re.compile(r"'is31fl_sim\.shim\._(\w+)'( \(.*\))?")
_SEE = 'See "What the shim leaves out" in docs/simulator.md.'


def explain(error: BaseException, report: str) -> str:
    """Return a traceback with the shim's modules by their board names, and with a hint if due."""
    if _SHIM_MODULE.search(str(error)) and isinstance(error, (ImportError, AttributeError)):
        report = _SHIM_MODULE.sub(r"'\1'", report)
        return f"{report}is31fl-sim: a board may have this, but it is not simulated. {_SEE}\n"
    if isinstance(error, ImportError) and error.name in _ABSENT:
        return f"{report}is31fl-sim: {error.name} is not simulated. {_SEE}\n"
    if isinstance(error, SyntaxError) and "micropython decorator" in str(error):
        return f"{report}is31fl-sim: CPython cannot run viper or assembly. {_SEE}\n"
    return report

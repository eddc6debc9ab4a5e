"""The inner loops. Each `<stem>_viper` has a twin, `<stem>_plain`, that gives the same bytes."""

import sys


def packers(stem: str) -> object:
    """Import the viper module of that stem where it can run, and else its plain twin."""
    name = __name__ + "." + stem
    if sys.implementation.name == "micropython":
        try:
            return __import__(name + "_viper", None, None, ("*",))
        except (SyntaxError, ValueError, MemoryError):
            # No native emitter, a .mpy for another processor, or no room for machine code.
            sys.modules.pop(name + "_viper", None)
    return __import__(name + "_plain", None, None, ("*",))

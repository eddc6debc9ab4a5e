"""Real MicroPython on the ESP32's, the ESP32-C3's and the Pico 2's processors, under QEMU.

It proves the machine code that viper emits, with a board's integers and floats. It proves nothing
about official firmware, buses, RAM limits or timing: port/ is a bare runtime, with a 16 MB heap and
no `machine`, `open()`, scheduler or threads.
"""

from cpus.builder import build, build_frozen
from cpus.host import BuildError, Unavailable
from cpus.processors import PROCESSORS
from cpus.releases import compile_library
from cpus.runtime import MicroPython, ScriptError

__all__ = [
    "PROCESSORS",
    "BuildError",
    "MicroPython",
    "ScriptError",
    "Unavailable",
    "build",
    "build_frozen",
    "compile_library",
]

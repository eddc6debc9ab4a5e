"""RAM with the library frozen into the firmware, on the Pico 2's processor under QEMU."""

import tempfile
from pathlib import Path

import cpus
from bench import readme, start
from bench.report import Report, Results, Skipped
from bench.tables import Row, Table, kilobytes

_PROCESSOR = "armv7emsp"

# That build has no `machine`, and a bus that takes every write is all that starting needs.
_SCRIPT = """
import gc, sys

class machine:
    Pin = int

    class I2C:
        def __init__(self, *arguments, **keywords):
            pass

        def writeto(self, address, data, stop=True):
            return len(data)

        def readfrom_mem_into(self, address, register, reply):
            reply[:] = bytes(len(reply))

sys.modules["machine"] = machine
i2c = machine.I2C()
code = compile({code!r}, "program", "exec")
before = 0
gc.collect()
before = gc.mem_alloc()
exec(code)
gc.collect()
print(gc.mem_alloc() - before)
"""


def _ram(micropython: cpus.MicroPython, code: str) -> int:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "ram.py")
        script.write_text(_SCRIPT.format(code=code), encoding="utf-8")
        return int(micropython.run(script, path=[Path(folder)]))


def report(_results: Results) -> Report:
    try:
        micropython = cpus.build_frozen(_PROCESSOR)
    except cpus.Unavailable as error:
        raise Skipped(str(error)) from None
    programs = {start.CHIP: start.CONSTRUCT, start.PROGRAM: readme.program().to_first_frame}
    rows: list[Row] = [
        (name, kilobytes(_ram(micropython, code))) for name, code in programs.items()
    ]
    return Report(Table(("Frozen", "KB"), rows))

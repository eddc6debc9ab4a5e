"""Run adafruit-circuitpython-is31fl3741, the nearest peer to this library, on the emulator.

with Pico(runtime, peer.files(runtime)) as pico:
    pico.attach_i2c(peer.StandIn())
    pico.run(peer.OPEN_BUS[runtime] + peer.CONSTRUCT)
"""

from importlib.metadata import distribution
from pathlib import Path

from pico.catch_all import Registers

# Board code that leaves a busio-style bus in `i2c`.
OPEN_BUS = {
    "micropython": """
import machine, peer_busio
i2c = peer_busio.I2C(machine.I2C(0, sda=4, scl=5, freq=1_000_000))
""",
    "circuitpython": """
import board, busio
i2c = busio.I2C(board.GP5, board.GP4, frequency=1_000_000)
""",
}

# Board code that leaves the bare driver, or the 13x9 RGB matrix, in `peer`.
CONSTRUCT = """
from adafruit_is31fl3741 import IS31FL3741, MUST_BUFFER
peer = IS31FL3741(i2c, allocate=MUST_BUFFER)
"""
CONSTRUCT_RGB = """
from adafruit_is31fl3741 import MUST_BUFFER
from adafruit_is31fl3741.adafruit_rgbmatrixqt import Adafruit_RGBMatrixQT
peer = Adafruit_RGBMatrixQT(i2c, allocate=MUST_BUFFER)
"""

_ID = 0xFC
_PAGE = 0xFD


def files(runtime: str) -> dict[str, Path]:
    """The installed peer's unchanged source and what it imports, for `Pico(files=...)`."""
    packages = {"adafruit_is31fl3741": "is31fl3741", "adafruit_register": "register"}
    found = {}
    if runtime == "micropython":
        packages["adafruit_bus_device"] = "busdevice"  # CircuitPython has it built in
        found["lib/peer_busio.py"] = Path(__file__).with_name("peer_busio.py")
    for package, project in packages.items():
        installed = distribution(f"adafruit-circuitpython-{project}")
        found[f"lib/{package}"] = Path(str(installed.locate_file(package)))
    return found


class StandIn(Registers):
    """Enough of an IS31FL3741 for the peer: the ID register and five pages."""

    def __init__(self, address: int = 0x30) -> None:
        super().__init__(address)
        self.registers[_ID] = 2 * address
        self._pages = [bytearray(_ID) for _ in range(5)]

    @property
    def levels(self) -> bytes:
        """The 351 PWM registers."""
        return bytes(self._pages[0][:180] + self._pages[1][:171])

    def _bank(self, register: int) -> bytearray:
        return self.registers if register >= _ID else self._pages[self.registers[_PAGE]]

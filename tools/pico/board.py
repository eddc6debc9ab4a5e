"""An emulated Pico that boots real firmware and runs code through its raw REPL."""

import dataclasses
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rp2040py.boards import BOARDS, resolve_layout
from rp2040py.device import BaseDevice
from rp2040py.memory_map import FLASH_START_ADDRESS
from rp2040py.peripherals.usb import CONTROLLER_EN, MAIN_CTRL

from pico import firmware
from pico.bitbang import BitBangedI2C
from pico.console import BoardError, Console
from pico.fat import fat_image
from pico.filesystem import Files, collect, littlefs_image
from pico.tcp import bridge
from pico.wiring import (
    CS,
    Guard,
    I2CBus,
    I2CDevice,
    PinWatch,
    SDBDevice,
    SPIBus,
    SPIDevice,
    connect_resets,
)

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = {"lib/is31fl": ROOT / "lib" / "is31fl"}

_FLASH_SIZE = 2 * 1024 * 1024  # rp2040py gives CircuitPython more than a Pico has
_RAW_MODE = b"\x01"
_INTERRUPT = b"\x03"
_END = b"\x04"
_RAW_PROMPT = b"raw REPL; CTRL-B to exit\r\n>"
_FIRMWARE_TIMEOUT = 120.0  # host seconds for a boot, a reset or an upload


class Pico:
    """A Pico running `runtime`, "micropython" or "circuitpython". It boots on entering `with`.

    `files` maps a path on the board to a host file, a host directory, or bytes.
    I2C0 is on SDA=GP4 and SCL=GP5; SPI0 is on SCK=GP18, MOSI=GP19 and MISO=GP16.
    `i2c` and `spi` count the traffic on each. The buses take no emulated time.
    """

    def __init__(self, runtime: str, files: Files | None = None) -> None:
        self.runtime = runtime
        image = firmware.find(runtime)
        self._device = BaseDevice(board=dataclasses.replace(BOARDS["pico"], image=image))
        self.mcu = self._device.mcu
        self._load_files(files or {})
        self._console = Console(self._device)
        self._guard = Guard(self._console.pause)
        self._i2c_bus = I2CBus(self.mcu, self._guard)
        BitBangedI2C(self.mcu, self._i2c_bus)
        self._spi_bus = SPIBus(self.mcu, self._guard)
        connect_resets(self.mcu)
        self._watches: list[PinWatch] = []
        self._at_prompt = False
        self.i2c = self._i2c_bus.traffic
        self.spi = self._spi_bus.traffic

    def __enter__(self) -> "Pico":
        self._boot()
        self._reach_prompt()
        return self

    def __exit__(self, *_exception: object) -> None:
        self.detach_all()

    def clock(self) -> float:
        """Emulated microseconds since power-on."""
        return self._device.simulator.clock.nanos / 1000

    def run(self, code: str, timeout: float = 120.0) -> str:
        """Execute `code` and return what it printed. Globals last until `soft_reset()`.

        Raises BoardError if the code raises, a device's own exception if a device raises, and
        TimeoutError after `timeout` seconds of host time. The board stays usable after each.
        """
        console, guard = self._console, self._guard
        self._reach_prompt()
        self._at_prompt = False
        # The newline matters for empty code, where a bare end mark would mean soft reset.
        console.write(code.encode() + b"\n" + _END)
        console.read_until(b"OK", _FIRMWARE_TIMEOUT)
        console.wait(lambda: guard.error is not None or console.has(_END + b">"), timeout)
        if guard.error is not None:
            self._reach_prompt()
            guard.check()
        reply = console.read_until(_END + b">", timeout).decode(errors="replace")
        self._at_prompt = True
        output, _, traceback = reply.replace("\r\n", "\n").rpartition(_END.decode())
        if traceback:
            raise BoardError(traceback.rstrip(), output)
        return output

    def soft_reset(self) -> None:
        """Restart the interpreter, as Ctrl-D does. Files and attached devices stay."""
        self._reach_prompt()
        self._console.write(_END)
        self._console.read_until(b"soft reboot", _FIRMWARE_TIMEOUT)
        self._console.read_until(_RAW_PROMPT, _FIRMWARE_TIMEOUT)
        self._guard.check()

    def start_over(self) -> None:
        """Detach everything, soft-reset, and release the pins, which MicroPython leaves driven."""
        self.detach_all()
        self.soft_reset()
        for pin in self.mcu.gpio:
            pin.reset()

    @contextmanager
    def stock_usb(self) -> Iterator[None]:
        """Within this block, slow the firmware with empty packets as stock rp2040py does."""
        self._console.send_idle_packets(True)
        try:
            yield
        finally:
            self._console.send_idle_packets(False)

    @contextmanager
    def serve(self) -> Iterator[int]:
        """Keep the board running, with its serial port on the loopback TCP port that is yielded.

        `mpremote connect socket://127.0.0.1:PORT` then works. Make no other call on this Pico
        inside the block. A device's exception is raised on leaving it.
        """
        self._at_prompt = False
        with bridge(self._console) as port:
            yield port
        self._guard.check()

    def attach_i2c(self, device: I2CDevice) -> None:
        """Put `device` on I2C0."""
        self._i2c_bus.devices.append(device)

    def attach_spi(self, device: SPIDevice, cs: int = CS) -> None:
        """Put `device` on SPI0, with its chip select or latch on pin `cs`, pulled high."""
        self._spi_bus.devices.append(device)
        watch = PinWatch(self.mcu, cs, 1, lambda level: self._spi_bus.select(device, level))
        self._watches.append(watch)
        if not watch.level:
            device.select(0)

    def attach_sdb(self, device: SDBDevice, pin: int) -> None:
        """Wire `device`'s SDB to `pin`, pulled low. It is told the present level at once."""
        device.sdb(self.watch(pin, device.sdb).level)

    def watch(self, pin: int, on_edge: Callable[[int], None]) -> PinWatch:
        """Call `on_edge(level)` when `pin`, pulled low, changes; until `detach_all()`."""
        watch = PinWatch(self.mcu, pin, 0, lambda level: self._guard.call(on_edge, level))
        self._watches.append(watch)
        return watch

    def detach_all(self) -> None:
        """Disconnect every device and pin watch, and clear the traffic counts."""
        while self._watches:
            self._watches.pop().cancel()
        self._guard.error = None
        for bus in self._i2c_bus, self._spi_bus:
            bus.detach_all()
            bus.traffic.clear()

    def _load_files(self, files: Files) -> None:
        layout = resolve_layout(BOARDS["pico"], self.runtime)
        assert layout is not None
        contents = collect(files)
        if self.runtime == "micropython":
            image = littlefs_image(contents, layout)
        else:
            image = fat_image(contents, _FLASH_SIZE - layout.fs_start)
        self.mcu.flash[layout.fs_start : layout.fs_start + len(image)] = image

    def _boot(self) -> None:
        """Run until USB is up.

        CircuitPython polls the timer for a second, in case the user wants safe mode, and that
        takes the emulator a minute. So the clock skips ahead until the firmware starts USB.
        """
        self.mcu.core.pc = FLASH_START_ADDRESS
        deadline = time.monotonic() + _FIRMWARE_TIMEOUT
        while not self.mcu.usb_ctrl.read_uint32(MAIN_CTRL) & CONTROLLER_EN:
            if time.monotonic() > deadline:
                raise TimeoutError(f"the {self.runtime} image did not boot; is it for a Pico?")
            self._device.simulator.clock.tick(10_000_000)
            self._console.run_for(100)
        self._console.wait(lambda: self._console.connected, _FIRMWARE_TIMEOUT)

    def _reach_prompt(self) -> None:
        """Stop whatever is running, and wait at the raw prompt."""
        console = self._console
        deadline = time.monotonic() + _FIRMWARE_TIMEOUT
        while not self._at_prompt:
            if time.monotonic() > deadline:
                raise TimeoutError("the board does not answer Ctrl-C")
            console.discard()
            # Apart, because CircuitPython drops whatever arrives with an interrupt.
            console.write(_INTERRUPT)
            console.run_for(1000)
            console.write(_RAW_MODE)
            console.run_for(200_000, until=_RAW_PROMPT)
            self._at_prompt = _RAW_PROMPT in console.read()

"""The board's USB serial port, and the running of the emulator while waiting on it."""

import re
import time
from collections.abc import Callable

from rp2040py.device import BaseDevice
from rp2040py.execute_batch import execute_batch

# CircuitPython sets the terminal's title at any time, even in the middle of the raw protocol.
_TITLE = re.compile(rb"\x1b\]0;.*?\x1b\\")


class BoardError(Exception):
    """Code on the board raised. The message is its traceback; `output` is what it printed."""

    def __init__(self, traceback: str, output: str = "") -> None:
        super().__init__(traceback)
        self.output = output


class Console:
    """Bytes to and from the board.

    The emulator runs only inside `step()`, on the caller's thread, and pauses whenever the
    board speaks. So emulated time stands still between calls, and runs are repeatable.
    """

    def __init__(self, device: BaseDevice) -> None:
        self._simulator = device.simulator
        self._cdc = device.cdc
        self._unsent = bytearray()
        self._received = bytearray()
        self._waiting_endpoints: dict[int, int] = {}
        self._idle_packets = False
        self.connected = False
        self._cdc.on_device_connected = self._on_connected
        self._cdc.on_serial_data = self._on_data
        usb = device.mcu.usb_ctrl
        assert usb.on_endpoint_read is not None
        self._answer_read = usb.on_endpoint_read
        usb.on_endpoint_read = self._on_read

    def step(self) -> None:
        """Run the emulator for a few milliseconds of host time, or until `pause()`."""
        self._simulator.stopped = False
        execute_batch(self._simulator, 1)

    def pause(self) -> None:
        """End the present `step()` after this instruction."""
        self._simulator.stopped = True

    def wait(self, done: Callable[[], bool], timeout: float) -> None:
        """Run until `done()`, for at most `timeout` seconds of host time."""
        deadline = time.monotonic() + timeout
        while not done():
            if time.monotonic() > deadline:
                tail = self._received[-500:].decode(errors="replace")
                raise TimeoutError(f"the board took over {timeout:g} s; its last output: {tail!r}")
            self.step()

    def run_for(self, microseconds: float, until: bytes | None = None) -> None:
        """Run for this much emulated time, or until the marker `until` arrives."""
        clock = self._simulator.clock
        end = clock.nanos + microseconds * 1000
        alarm = clock.create_alarm(self.pause)
        alarm.schedule(microseconds * 1000)
        while clock.nanos < end and not (until and self.has(until)):
            self.step()
        alarm.cancel()

    def send_idle_packets(self, on: bool) -> None:
        """Answer an idle port with an empty packet every 10 µs, as stock rp2040py does.

        The firmware spends time on each. A real host stays silent, so this is off.
        """
        self._idle_packets = on
        self._deliver()

    def write(self, data: bytes) -> None:
        """Queue `data`; the board takes it at its own pace."""
        self._unsent += data
        self._deliver()

    def has(self, marker: bytes) -> bool:
        """Whether `marker` has arrived and not been read."""
        return marker in self._received

    def read(self) -> bytes:
        """Take all that has arrived."""
        data = bytes(self._received)
        self._received.clear()
        return data

    def discard(self) -> None:
        """Forget what has not been sent and what has not been read."""
        self._unsent.clear()
        self._received.clear()

    def read_until(self, marker: bytes, timeout: float) -> bytes:
        """Run until `marker` arrives; take it, and return what came before it."""
        self.wait(lambda: self.has(marker), timeout)
        before, _, self._received = self._received.partition(marker)
        return bytes(before)

    def _on_connected(self) -> None:
        self.connected = True
        self.pause()

    def _on_data(self, data: bytes | bytearray) -> None:
        self._received += data
        if b"\\" in data:
            self._received = bytearray(_TITLE.sub(b"", self._received))
        self.pause()

    def _on_read(self, endpoint: int, size: int) -> None:
        if endpoint == 0:
            self._answer_read(endpoint, size)
        else:
            self._waiting_endpoints[endpoint] = size  # held until there is something to send
            self._deliver()

    def _deliver(self) -> None:
        fifo = self._cdc.tx_fifo
        while self._unsent and not fifo.full:
            self._cdc.send_serial_byte(self._unsent.pop(0))
        while self._waiting_endpoints and (self._idle_packets or not fifo.empty):
            self._answer_read(*self._waiting_endpoints.popitem())

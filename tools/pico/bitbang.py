"""Decode I2C that the firmware makes by toggling pins.

The RP2040's I2C block cannot send an address with no data, so both firmwares bit-bang
`scan()` and probes. SoftI2C and bitbangio on the same two pins come this way too.
"""

from rp2040py.rp2040 import RP2040

from pico.wiring import SCL, SDA, I2CBus, PinWatch


class BitBangedI2C:
    """Turns the controller's edges on SDA and SCL into calls on `bus`, and answers on SDA."""

    def __init__(self, mcu: RP2040, bus: I2CBus) -> None:
        self._bus = bus
        self._drive_sda = mcu.gpio[SDA].set_input_value
        self._sda = PinWatch(mcu, SDA, 1, self._on_sda)
        self._scl = PinWatch(mcu, SCL, 1, self._on_scl)
        self._restart(active=False)

    def _restart(self, active: bool) -> None:
        self._active = active
        self._addressed = False
        self._reading = False
        self._clocks = 0  # of the nine in a byte
        self._byte = 0
        self._drive_sda(True)

    def _on_sda(self, level: int) -> None:
        if self._scl.level:  # START if SDA fell, STOP if it rose
            self._restart(active=not level)
            if level:
                self._bus.stop()

    def _on_scl(self, level: int) -> None:
        if not self._active:
            return
        if level:
            self._sample()
        elif self._reading:
            self._send()
        else:
            self._drive_sda(not (self._clocks == 8 and self._accept()))

    def _sample(self) -> None:
        self._clocks = (self._clocks + 1) % 9
        if self._clocks and not self._reading:
            self._byte = (self._byte << 1 | self._sda.level) & 0xFF
        elif not self._clocks and self._reading and self._sda.level:
            self._active = False  # the controller's NACK ends a read
        elif not self._clocks and not self._addressed:
            self._addressed, self._reading = True, bool(self._byte & 1)

    def _accept(self) -> bool:
        if self._addressed:
            return self._bus.write(self._byte)
        self._active = self._bus.start(self._byte >> 1, bool(self._byte & 1))
        return self._active

    def _send(self) -> None:
        if self._clocks == 0:
            self._byte = self._bus.read()
        self._drive_sda(self._clocks == 8 or bool(self._byte << self._clocks & 0x80))

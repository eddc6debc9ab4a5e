"""Devices that accept anything, for running programs where no chip model is needed."""


class Registers:
    """256 registers on I2C. A write's first byte is the register, which then auto-increments."""

    def __init__(self, address: int) -> None:
        self.address = address
        self.registers = bytearray(256)
        self._pointer = 0
        self._expect_pointer = False

    def i2c_start(self, read: bool) -> bool:
        self._expect_pointer = not read
        return True

    def i2c_write(self, byte: int) -> bool:
        if self._expect_pointer:
            self._pointer, self._expect_pointer = byte, False
        else:
            register = self._advance()
            self._bank(register)[register] = byte
        return True

    def i2c_read(self) -> int:
        register = self._advance()
        return self._bank(register)[register]

    def i2c_stop(self) -> None:
        pass

    def _bank(self, register: int) -> bytearray:
        """Where `register` is kept; a chip with pages overrides this."""
        return self.registers

    def _advance(self) -> int:
        register, self._pointer = self._pointer, (self._pointer + 1) & 0xFF
        return register


class SPISink:
    """Swallows every byte. The SPI chips frame their registers differently, so it keeps none."""

    def select(self, level: int) -> None:
        pass

    def spi_byte(self, mosi: int) -> int | None:
        return None

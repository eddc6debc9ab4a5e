"""For type checkers, never run. They must flag the lines that say so, and no other."""

from buses import BusioI2C, BusioSPI, DigitalInOut, MachineI2C, MachinePin, MachineSPI

import is31fl
from is31fl import IS31FL3237, IS31FL3717, IS31FL3749, IS31FL3751, IS31FL3758, Layout, Pixels


def on_machine(i2c: MachineI2C, spi: MachineSPI, pin: MachinePin) -> float:
    IS31FL3237(i2c, 0x34, bits=16, sdb=pin).scaling[3] = 0.5
    IS31FL3751(i2c, bits=12, max_write=32).breathe(rise=0.84)
    IS31FL3758(spi, cs=pin, baudrate=8_000_000).current = (0.1, 0.2, 0.3)
    IS31FL3749(spi, pin, chips=2, fault=pin).scaling = 0.5
    with IS31FL3758(i2c, r_iset=10_000, current=0.5, dither=True) as chip:
        chip.current += 0.1
        chip.peak_current_ma = min(chip.peak_current_ma, chip.max_current_ma / 2)
        chip.configure(dither=False, pwm_frequency=70_000)
        chip[1, 2] = chip[0] + 1
        chip.load(bytearray(len(chip)))
        chip.load([0] * len(chip))
        for x, y in chip.find_faults().open:
            chip[x, y] = chip.max_value
        chip.show()
        return chip.supply_current_ma + chip.rows + chip.pwm_frequency


def on_busio(i2c: BusioI2C, spi: BusioSPI, pin: DigitalInOut) -> bool:
    IS31FL3749(spi, latch=pin, sdb=pin)
    IS31FL3758(spi, cs=pin)
    chip = IS31FL3717(i2c, rows=8, sdb=pin)
    chip.sink_pull_up = None
    chip.current = chip.current / 2
    pixels = Pixels(Layout(chip, "RGB"), gamma=is31fl.GAMMA_32, power_limit_ma=100)
    pixels[0] = (1, 2, 3)
    pixels[1, 1] = 0x102030
    pixels.brightness = 0.5
    is31fl.Scroller(pixels, "Hello", font=is31fl.font3x5).update()
    return is31fl.bringup.run(lambda: chip, lambda: i2c)


def mistakes(i2c: MachineI2C, spi: MachineSPI) -> None:
    chip = IS31FL3717(i2c)
    chip.curent = 0.1  # flagged
    chip.spread_spectrum = True  # flagged: other chips have it
    chip.current = "half"  # flagged
    chip.shwo()  # flagged
    Pixels(chip).brigthness = 0.5  # flagged
    IS31FL3717(i2c, retries="twice")  # flagged
    IS31FL3717(spi)  # flagged
    is31fl.IS31FL3718(i2c)  # flagged
    with IS31FL3758(i2c) as entered:
        entered.scaling = 0.5  # flagged

"""The messages in docs/troubleshooting.md are those that the library raises."""

import re
from pathlib import Path

import pytest

import is31fl
import is31fl_sim as sim
from lib.faults.scenes import at_transfer
from support.rigs import make_rig

PAGE = Path(__file__).resolve().parents[3] / "docs" / "troubleshooting.md"


def chip(number, **keywords):
    return make_rig(f"IS31FL{number}", **keywords).chip


def after(harm, call, number, *arguments, **keywords):
    """Return a function that harms a new rig, and then calls a method of its chip."""

    def provoke():
        rig = make_rig(f"IS31FL{number}", *arguments, **keywords)
        harm(rig)
        getattr(rig.chip, call)()

    return provoke


def blink(rig):
    rig.models[-1].power_cycle()


def read_from_a_callback():
    rig, caught = make_rig("IS31FL3717"), []
    at_transfer(rig.bus, 1, lambda: caught.append(pytest.raises(OSError, rig.chip.recover)))
    rig.chip.resend()
    raise caught[0].value


# In the order of the page.
MISTAKES = [
    lambda: is31fl.IS31FL3717(sim.I2C()),
    lambda: is31fl.IS31FL3717(sim.I2C(sim.Model3717(), max_write=32)),
    after(lambda rig: rig.bus.try_lock(), "resend", 3717, "busio"),
    read_from_a_callback,
    after(lambda rig: setattr(rig.bus, "stuck", True), "resend", 3717),
    after(lambda rig: rig.bus.fail(), "resend", 3749),
    after(lambda rig: setattr(rig.bus, "miso_stuck", 1), "recover", 3749),
    after(blink, "read_flags", 3237),
    after(blink, "read_flags", 3749),
    after(blink, "read_flags", 3749, chips=2),
    lambda: chip(3749, quirks=["late_reply"]).recover(),
    lambda: is31fl.IS31FL3717(sim.I2C(), 0x68),
    lambda: is31fl.IS31FL3717(sim.I2C(), 0x5C),
    lambda: is31fl.IS31FL3717(sim.SPI()),
    lambda: is31fl.IS31FL3758(0),
    lambda: is31fl.IS31FL3749(sim.I2C(), cs=sim.Pin()),
    lambda: is31fl.IS31FL3749(sim.SPI(), cs=17),
    lambda: is31fl.IS31FL3758(sim.I2C(), cs=sim.Pin()),
    lambda: is31fl.IS31FL3758(sim.SPI(), sim.Pin()),
    lambda: chip(3717).fill(256),
    lambda: chip(3237, bits=16).load(bytes(72)),
    lambda: chip(3717, rows=9)[7, 0],
    lambda: is31fl.Pixels(chip(3717)).fill((1, 2, 3, 4)),
    lambda: chip(3758, pwm_frequency=70000),
    lambda: is31fl.IS31FL3717(sim.I2C(), r_iset=10),
    lambda: chip(3717).peak_current_ma,
    lambda: chip(3751).breathe(),
    lambda: chip(3717).write_register(0x10, 1),
    lambda: chip(3717, curent=0.5),
]


def documented():
    section = PAGE.read_text(encoding="utf-8").split("\n## Error messages\n")[1].split("\n## ")[0]
    return re.findall(r"^\| `(.+?)` \|", section, re.MULTILINE)


def test_every_message_has_a_mistake_that_raises_it():
    assert len(documented()) == len(MISTAKES)


@pytest.mark.parametrize("message, mistake", list(zip(documented(), MISTAKES)), ids=documented())
def test_the_message_is_as_documented(message, mistake):
    with pytest.raises((OSError, ValueError, IndexError, TypeError)) as caught:
        mistake()
    pattern = ".+".join(re.escape(part) for part in message.split("..."))
    assert re.fullmatch(pattern, caught.value.args[-1])

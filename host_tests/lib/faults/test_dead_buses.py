"""A chip that is absent, a bus that is stuck, and a MISO line that carries nothing."""

import errno

import pytest

from lib.faults.operations import OPERATIONS
from lib.faults.scenes import (
    EVERY_BUS,
    ON_I2C,
    ON_SPI,
    assert_bus_is_free,
    label,
    outcome,
    scene,
    start,
    wire,
)
from support.rigs import make_rig

on_i2c = pytest.mark.parametrize("variant", ON_I2C, ids=repr)
on_spi = pytest.mark.parametrize("variant", ON_SPI, ids=repr)

READS = ("recover", "find_faults", "read_flags", "scan_flags")


def unanswered(variant):
    return errno.EIO if variant.bus == "i2c" else errno.ENODEV


def assert_fails_promptly(rig, action, number, text, retries=0):
    rig.bus.clear()
    with pytest.raises(OSError, match=f"{label(rig)}: {text}") as caught:
        action(rig.chip)
    assert caught.value.errno == number
    # deinit() and the diagnostics have a second step, which they try even if the first fails.
    assert 1 + retries <= rig.bus.transfers <= 2 * (1 + retries)
    assert_bus_is_free(rig)


@pytest.mark.parametrize("retries", [0, 3])
@on_i2c
def test_constructing_an_absent_chip(variant, retries):
    rig = wire(variant)
    rig.bus.detach(rig.device)
    with pytest.raises(OSError, match=label(rig) + ": no answer") as caught:
        start(rig, variant, retries=retries)
    assert caught.value.errno == unanswered(variant)
    assert rig.bus.transfers == 1 + retries + bool(rig.sdb)  # an edge on SDB earns one more


@on_i2c
def test_every_operation_on_a_chip_that_is_unplugged(variant):
    for operation in OPERATIONS[variant.name].values():
        rig = scene(variant, retries=2)
        rig.bus.detach(rig.device)
        assert_fails_promptly(rig, operation, unanswered(variant), "no answer", retries=2)


@on_i2c
def test_every_operation_on_a_stuck_bus(variant):
    for operation in OPERATIONS[variant.name].values():
        rig = scene(variant)
        rig.bus.stuck = True
        assert_fails_promptly(rig, operation, errno.ETIMEDOUT, "the bus timed out")


@pytest.mark.parametrize("variant", EVERY_BUS, ids=repr)
def test_retries_is_an_attribute_that_bounds_the_attempts(variant):
    show = OPERATIONS[variant.name]["show_whole"]
    clean, rig = scene(variant), scene(variant)
    show(clean.chip)
    assert rig.chip.retries == 0
    rig.chip.retries = 4
    assert rig.chip.retries == 4

    rig.bus.fail(count=1000)
    with pytest.raises(OSError):
        show(rig.chip)
    assert rig.bus.transfers == 5

    rig.bus.heal()
    rig.bus.fail(count=4)
    rig.chip.show()
    assert outcome(rig) == outcome(clean)


@pytest.mark.parametrize("variant", EVERY_BUS, ids=repr)
def test_ctrl_c_is_never_retried(variant):
    rig = scene(variant, retries=5)
    rig.bus.fail(how="interrupt")
    with pytest.raises(KeyboardInterrupt):
        rig.chip.resend()
    assert rig.bus.transfers == 1


@pytest.mark.parametrize("variant", [each for each in EVERY_BUS if wire(each).sdb], ids=repr)
@pytest.mark.parametrize("name", ["shut_down", "deinit"])
def test_sdb_shuts_down_a_chip_that_the_bus_cannot_reach(variant, name):
    rig = scene(variant)
    rig.model.strict = False  # the 3749's de-ghost cannot be turned off first
    rig.bus.fail(count=1000)
    with pytest.raises(OSError):
        OPERATIONS[variant.name][name](rig.chip)
    assert not rig.model.running


@pytest.mark.parametrize("awake", [True, False], ids=["awake", "asleep"])
@pytest.mark.parametrize("level", ["low", "high"])
@on_spi
def test_a_stuck_miso_is_reported_as_such(variant, level, awake):
    expected = outcome(scene(variant, awake))
    for name, operation in OPERATIONS[variant.name].items():
        if name in READS:
            rig = scene(variant, awake)
            rig.bus.miso_stuck = int(level == "high")
            with pytest.raises(OSError, match=f"{label(rig)}: MISO is stuck {level}"):
                operation(rig.chip)
            assert_bus_is_free(rig)
            assert outcome(rig) == expected, name


@pytest.mark.parametrize("idle, level", [(0x00, "low"), (0xFF, "high")])
@on_spi
def test_an_absent_spi_chip_is_found_by_the_first_read(variant, idle, level):
    rig = wire(variant)
    rig.device.power_off()
    rig.bus.miso_idle = idle
    chip = start(rig, variant)
    for read in (chip.recover, chip.find_faults, chip.read_flags):
        with pytest.raises(OSError, match=f"MISO is stuck {level}.*or the chip has no power"):
            read()


@on_spi
def test_a_board_without_miso_can_do_all_but_read(variant):
    clean, rig = scene(variant), scene(variant)
    rig.bus.miso_stuck = 1
    for name, operation in OPERATIONS[variant.name].items():
        if name not in READS and not name.startswith("read_"):
            operation(clean.chip)
            operation(rig.chip)
            assert outcome(rig) == outcome(clean), name
    assert {transfer.kind for transfer in rig.bus.log} == {"write"}


def test_a_long_read_back_from_one_chip_names_no_cascade(virtual_clock):
    rig = make_rig("IS31FL3758", current=0)  # at which all eight settings are read back
    rig.models[0].power_cycle()
    with pytest.raises(OSError, match="does not read back .* the wiring$"):
        rig.chip.read_flags()

"""A chip loses power while the controller runs on."""

import pytest

from lib.faults.operations import OPERATIONS
from lib.faults.scenes import (
    EVERY_BUS,
    EVERY_PROTOCOL,
    ON_I2C,
    at_transfer,
    excuse,
    label,
    outcome,
    scene,
    show_frame,
    start,
    wire,
)
from support.rigs import Variant

awake_and_asleep = pytest.mark.parametrize("awake", [True, False], ids=["awake", "asleep"])
every_protocol = pytest.mark.parametrize("variant", EVERY_PROTOCOL, ids=repr)

# The `current` that leaves the register as it is at power-on, where it cannot show a loss.
POWER_ON_CURRENT = {
    "IS31FL3237": 0,
    "IS31FL3717": 0,
    "IS31FL3749": 1,
    "IS31FL3751": 1,
    "IS31FL3758": 0,
}


def attempt(operation, chip):
    """Run an operation that may notice the loss, and say so."""
    try:
        return operation(chip)
    except OSError as error:
        return error


@awake_and_asleep
@pytest.mark.parametrize("variant", EVERY_BUS, ids=repr)
def test_recover_restores_everything(variant, awake):
    for keywords in ({}, {"current": POWER_ON_CURRENT[variant.name]}):
        rig = scene(variant, awake, **keywords)
        rig.device.power_cycle()
        assert rig.chip.recover() is True
        assert rig.chip.recover() is False
        assert outcome(rig) == outcome(scene(variant, awake, **keywords))


@awake_and_asleep
@pytest.mark.parametrize("variant", EVERY_BUS, ids=repr)
def test_recover_costs_a_healthy_chip_only_a_short_read(variant, awake):
    rig = scene(variant, awake)
    before = rig.state()
    assert rig.chip.recover() is False
    assert rig.bus.wire_bytes <= 48
    assert rig.state() == before


@awake_and_asleep
@pytest.mark.parametrize("variant", EVERY_BUS, ids=repr)
def test_resend_restores_everything_without_reading(variant, awake):
    rig = scene(variant, awake)
    rig.device.power_cycle()
    rig.chip.resend()
    assert {transfer.kind for transfer in rig.bus.log} == {"write"}
    assert outcome(rig) == outcome(scene(variant, awake))


@awake_and_asleep
@every_protocol
def test_no_operation_hides_a_loss_from_recover(variant, awake):
    for name, operation in OPERATIONS[variant.name].items():
        clean, rig = scene(variant, awake), scene(variant, awake)
        rig.device.power_cycle()
        for each in (clean, rig):
            show_frame(each.chip, 3)
            attempt(operation, each.chip)
            show_frame(each.chip, 4)
        rig.chip.recover()
        assert outcome(rig) == outcome(clean), name


@pytest.mark.parametrize("at_power_on", [False, True], ids=["any_current", "power_on_current"])
@awake_and_asleep
@every_protocol
def test_a_loss_between_any_two_transfers(variant, awake, at_power_on):
    keywords = {"current": POWER_ON_CURRENT[variant.name]} if at_power_on else {}
    operations = OPERATIONS[variant.name]
    missed = []
    for name in ("resend",) if at_power_on else operations:
        clean = scene(variant, awake, **keywords)
        operations[name](clean.chip)
        transfers = clean.bus.transfers
        expected = outcome(clean)
        for transfer in range(1, transfers + 1):
            rig = scene(variant, awake, **keywords)
            excuse(rig)
            at_transfer(rig.bus, transfer, rig.device.power_cycle)
            attempt(operations[name], rig.chip)
            rig.bus.on_transfer = None
            rig.chip.recover()
            if outcome(rig) != expected:
                missed.append(f"{name} after transfer {transfer}")
    assert not missed, "recover() missed a power loss in: " + ", ".join(missed)


@every_protocol
def test_a_loss_during_construction(variant):
    clean = wire(variant)
    start(clean, variant)
    for transfer in range(1, clean.bus.transfers + 1):
        rig = wire(variant)
        excuse(rig)
        at_transfer(rig.bus, transfer, rig.device.power_cycle)
        start(rig, variant).recover()
        assert outcome(rig) == outcome(clean), transfer


@every_protocol
def test_a_second_loss_during_recover(variant):
    clean = scene(variant)
    clean.device.power_cycle()
    clean.chip.recover()
    for transfer in range(1, clean.bus.transfers + 1):
        rig = scene(variant)
        excuse(rig)
        rig.device.power_cycle()
        at_transfer(rig.bus, transfer, rig.device.power_cycle)
        attempt(type(rig.chip).recover, rig.chip)
        rig.bus.on_transfer = None
        rig.chip.recover()
        assert outcome(rig) == outcome(clean), transfer


@every_protocol
def test_a_loss_during_find_faults_never_gives_a_wrong_answer(variant):
    def broken():
        rig = scene(variant)
        rig.model.open_leds.add((1, 0))
        rig.model.short_leds.add((2, 0))
        return rig

    clean = broken()
    clean.chip.find_faults()
    for transfer in range(clean.bus.transfers):
        rig = broken()
        excuse(rig)
        at_transfer(rig.bus, transfer, rig.device.power_cycle)
        found = attempt(type(rig.chip).find_faults, rig.chip)
        if not isinstance(found, OSError):
            assert (found.open, found.short) == ([(1, 0)], [(2, 0)]), transfer


@awake_and_asleep
@pytest.mark.parametrize("variant", ON_I2C, ids=repr)
def test_what_is_asked_of_an_unpowered_chip_arrives_with_its_power(variant, awake):
    clean, rig = scene(variant, awake), scene(variant, awake)
    rig.device.power_off()
    for name in ("current", "show_whole", "recover"):
        operation = OPERATIONS[variant.name][name]
        operation(clean.chip)
        with pytest.raises(OSError, match=label(rig)):
            operation(rig.chip)
    rig.device.power_on()
    rig.chip.show()
    assert outcome(rig) == outcome(clean)


@awake_and_asleep
@pytest.mark.parametrize("reply_pin", ["DO", "DI"])
@pytest.mark.parametrize("position", range(3))
@pytest.mark.parametrize("bus", ["spi", "vsb"])
def test_one_chip_of_a_cascade(bus, position, reply_pin, awake):
    variant = Variant("IS31FL3749", bus, {"chips": 3, "rows": 1})
    clean, rig = rigs = [wire(variant, miso_on=reply_pin) for _ in range(2)]
    for each in rigs:
        start(each, variant, reply_pin=reply_pin, sync=("master", "slave", "slave"))
        each.chip.enabled = awake

    rig.models[position].power_off()
    for each in rigs:
        show_frame(each.chip, 2)
    with pytest.raises(OSError, match="IS31FL3749 on SPI"):
        rig.chip.recover()
    rig.models[position].power_on()
    assert rig.chip.recover() is True

    rig.models[position].power_cycle()
    assert rig.chip.recover() is True
    assert rig.chip.recover() is False
    assert outcome(rig) == outcome(clean)

"""Buses that are slow, or that cap the length of a write."""

import errno

import pytest

import is31fl
import is31fl_sim as sim
from lib.faults.operations import OPERATIONS
from lib.faults.scenes import ON_I2C, label, outcome, scene, show_frame, start, wire
from support.rigs import MODE_VARIANTS, Variant

# Between them these send every kind of burst.
BURSTS = ("show_whole", "show_one", "show_both_ends", "scaling", "breathe", "resend")


def capped_like_plain(variant, max_write, names):
    """Check operations on an adapter that refuses a longer write. The 3751 minds its dots."""
    plain, capped = wire(variant), wire(variant)
    capped.bus.max_write = max_write
    start(plain, variant)
    start(capped, variant, max_write=max_write)
    for name, operation in OPERATIONS[variant.name].items():
        if name in names:
            assert operation(capped.chip) == operation(plain.chip), name
            assert outcome(capped) == outcome(plain), name
    return capped


@pytest.mark.parametrize("max_write", range(3, 41))
def test_every_cap_on_the_3751(max_write):
    capped_like_plain(Variant("IS31FL3751", "i2c", {"bits": 12}), max_write, BURSTS)
    narrow = Variant("IS31FL3751", "busio", {"rows": 5 + max_write % 5})
    capped_like_plain(narrow, max_write, set(BURSTS) - {"breathe"})


@pytest.mark.parametrize("variant", ON_I2C, ids=repr)
def test_every_operation_under_a_cap(variant):
    max_write = {"i2c": 3, "soft": 4, "esp32": 17, "busio": 32}[variant.bus]
    capped_like_plain(variant, max_write, OPERATIONS[variant.name])


@pytest.mark.parametrize("max_write", [3, 31, 32, 33, 200, 255, 256, 2**40])
def test_a_cap_is_used_to_the_full(max_write):
    rig = capped_like_plain(Variant("IS31FL3758", "i2c"), max_write, ["resend"])
    # Page 0 is one burst of 200 levels.
    assert min(max_write - 1, 201) <= max(map(len, rig.bus.writes)) <= max_write


@pytest.mark.parametrize("variant", [each for each in ON_I2C if each.bus == "i2c"], ids=repr)
def test_any_piece_of_a_capped_burst_can_fail(variant):
    clean = scene(variant, max_write=16)
    show_frame(clean.chip, 2)
    for transfer in range(clean.bus.transfers):
        rig = scene(variant, max_write=16)
        rig.bus.fail(transfer, when="midway", how="short")
        with pytest.raises(OSError, match=label(rig)):
            show_frame(rig.chip, 2)
        rig.chip.show()
        assert outcome(rig) == outcome(clean), transfer


def test_an_adapter_that_refuses_a_write_keeps_its_errno():
    rig = Variant("IS31FL3758", "busio").wire()
    rig.bus.max_write = 32
    with pytest.raises(OSError, match=label(rig)) as caught:
        rig.start()
    assert caught.value.errno == errno.EINVAL


def show_slowly(variant, clock, hz, **keywords):
    """Show a frame on an rp2 bus, where a transfer times out after 50 ms."""
    model = getattr(sim, "Model" + variant.name[-4:])(clock=clock)
    bus = sim.I2C(model, port="rp2", freq=hz, clock=clock)
    chip = getattr(is31fl, variant.name)(bus, **variant.keywords, **keywords)
    show_frame(chip, 1)
    assert sum(model.levels(), []) == list(chip)


@pytest.mark.parametrize("variant", [each for each in MODE_VARIANTS if each.bus == "i2c"], ids=repr)
def test_100_khz_stays_within_the_time_limit(variant, virtual_clock):
    show_slowly(variant, virtual_clock, 100_000)


def test_a_cap_lets_a_far_slower_bus_keep_the_time_limit(virtual_clock):
    variant = Variant("IS31FL3758", "i2c")
    with pytest.raises(OSError, match="timed out"):
        show_slowly(variant, virtual_clock, 10_000)
    show_slowly(variant, virtual_clock, 10_000, max_write=48)

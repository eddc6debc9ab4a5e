"""Ways in which real buses differ: USB adapters, locks, length limits and the ESP32's driver."""

import ast
from pathlib import Path

import pytest

import is31fl
import is31fl_sim as sim
from is31fl import IS31FL3717, IS31FL3758, Layout, Pixels
from lib.faults.operations import OPERATIONS
from lib.faults.scenes import EVERY_BUS, assert_bus_is_free, label, scene, show_frame
from support.rigs import CHIPS, VirtualTime, make_rig

ON_BUSIO = pytest.mark.parametrize("variant", [v for v in EVERY_BUS if "busio" in v.bus], ids=repr)
ON_I2C = pytest.mark.parametrize("name", [name for name in CHIPS if name != "IS31FL3749"])
READABLE = {"IS31FL3237": 0x70, "IS31FL3717": 0xA4, "IS31FL3751": 0xC3, "IS31FL3758": 0xF5}


def wired(name, bus):
    model = getattr(sim, "Model" + name[-4:])(clock=VirtualTime.clock)
    bus.attach(model)
    return model, getattr(is31fl, name)


@ON_BUSIO
@pytest.mark.parametrize("operation", ["show_whole", "current", "read_register"])
def test_an_adapters_runtime_error_is_a_failed_transfer(variant, operation):
    rig = scene(variant)
    rig.bus.fail(how="runtime")
    with pytest.raises(OSError, match=label(rig)):
        OPERATIONS[rig.name][operation](rig.chip)
    assert_bus_is_free(rig)
    rig.chip.retries = 2
    rig.bus.fail(how="runtime", count=2)
    show_frame(rig.chip, 3)
    assert rig.bus.failures == 3 and rig.levels() == list(rig.chip)


def test_an_unplugged_tile_on_an_adapter_does_not_stop_the_others():
    models = [sim.Model3717(0x34 + at) for at in range(3)]
    bus = sim.BusioI2C(*models, usb_adapter=True)
    pixels = Pixels(Layout.tile([[IS31FL3717(bus, model.address) for model in models]]))
    bus.detach(models[0])
    pixels.fill(0xFFFFFF)
    with pytest.raises(OSError, match="IS31FL3717 at 0x34: no answer"):
        pixels.show()
    assert [model.level(7, 7) for model in models] == [0, 255, 255] and not bus.locked


@ON_BUSIO
def test_a_lock_that_is_never_given_back(variant, virtual_clock):
    rig = scene(variant)
    rig.bus.try_lock()
    began = virtual_clock()
    with pytest.raises(OSError, match=label(rig) + ".*lock"):
        show_frame(rig.chip, 2)
    assert virtual_clock() - began < 2_000_000  # of the virtual microseconds
    assert rig.bus.locked and not rig.bus.transfers
    rig.bus.unlock()
    rig.chip.show()
    assert rig.levels() == list(rig.chip)


def test_a_lock_that_is_given_back_soon_is_waited_for():
    rig = make_rig("IS31FL3717", "busio")
    answers, try_lock = [False] * 20, rig.bus.try_lock
    rig.bus.try_lock = lambda: answers.pop() if answers else try_lock()
    show_frame(rig.chip, 1)
    assert not answers and rig.levels() == list(rig.chip)


@ON_I2C
@pytest.mark.parametrize("limit", [16, 32])
@pytest.mark.parametrize("kind", ["machine", "busio", "adapter"])
def test_a_refused_long_write_points_to_a_max_write_that_works(name, limit, kind):
    if kind == "machine":
        bus = sim.I2C(max_write=limit)
    else:
        bus = sim.BusioI2C(max_write=limit, usb_adapter=kind == "adapter")
    model, driver = wired(name, bus)
    keywords = {}
    for _ in range(3):
        try:
            chip = driver(bus, **keywords)
            break
        except OSError as error:
            assert "max_write=" in str(error)
            keywords = {"max_write": int(str(error).split("max_write=")[1].split()[0])}
    assert keywords == {"max_write": limit}
    chip.fill(5)
    chip.show()
    assert model.level(0, 0) == 5


@ON_I2C
def test_a_chip_that_is_unplugged_later_is_not_blamed_on_max_write(name):
    rig = make_rig(name)
    rig.bus.detach(rig.model)
    with pytest.raises(OSError, match="no answer") as failure:
        show_frame(rig.chip, 1)
    assert "max_write" not in str(failure.value)


@ON_I2C
@pytest.mark.parametrize("port", ["rp2", "soft", "esp32", "esp32_new"])
def test_every_read_follows_a_repeated_start(name, port):
    bus = sim.I2C(port=port)
    _, driver = wired(name, bus)
    chip = driver(bus)
    assert not chip.recover() and not chip.find_faults()
    driver(bus, blank=False)
    reads = [transfer for transfer in bus.log if transfer.kind == "read"]
    assert reads and all(transfer.repeated_start for transfer in reads)


@ON_I2C
@pytest.mark.parametrize("port", ["rp2", "soft", "esp32_new"])
@pytest.mark.parametrize("how", ["error", "short"])
def test_a_nack_anywhere_in_a_read_is_noticed(name, port, how):
    bus = sim.I2C(port=port)
    _, driver = wired(name, bus)
    chip = driver(bus)
    right = chip.read_register(READABLE[name])
    for count in 1, 2:
        bus.clear()
        chip.read_register(READABLE[name])
        for transfer in range(bus.transfers):
            chip.resend()
            bus.fail(transfer, how=how, when="midway", count=count)
            try:
                assert chip.read_register(READABLE[name]) == right and count == 1
            except OSError as error:
                assert name in str(error)
            bus.heal()
        chip.resend()


def test_every_value_of_a_register_can_be_read():
    rig = make_rig("IS31FL3758", rows=1)
    for level in range(256):
        rig.chip[0] = level
        rig.chip.show()
        assert rig.chip.read_register(0x01) == level


def test_a_3758_on_something_that_is_no_bus_names_both():
    with pytest.raises(ValueError, match="I2C.*SPI"):
        IS31FL3758(0)


def test_the_library_does_without_frozenset():
    """Small CircuitPython builds have none."""
    paths = list(Path(is31fl.__file__).parent.rglob("*.py"))
    nodes = [node for path in paths for node in ast.walk(ast.parse(path.read_text()))]
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    assert "bytearray" in names and "frozenset" not in names

"""Faults of the board and of the wiring file: each is explained, and none is a traceback."""

import pytest

import is31fl
import is31fl_sim as sim
from is31fl_sim import shim
from support.rigs import I2C_BUSES, Rig


class Stranger:
    """Some other I2C device, which reads as zeros and counts the data that it is sent."""

    def __init__(self, address, acknowledges=True):
        self.address = address
        self.acknowledges = acknowledges
        self.received = 0

    def i2c_start(self, read):
        return True

    def i2c_write(self, byte):
        self.received += 1
        return self.acknowledges

    def i2c_read(self):
        return 0

    def i2c_stop(self):
        pass


def with_only(*devices):
    rig = Rig("IS31FL3758")
    rig.bus.detach(rig.model)
    for device in devices:
        rig.bus.attach(device)
    return rig


@pytest.mark.parametrize("bus", I2C_BUSES)
def test_nothing_on_the_bus(bring_up, bus):
    rig = Rig("IS31FL3751", bus)
    rig.model.power_off()
    outcome = bring_up(rig)
    assert outcome.surprises == {"start": "FAIL", "scan": "FAIL"}
    assert outcome.findings["scan"][1] == "nothing answers"
    assert "not swapped" in outcome.text


@pytest.mark.parametrize("bus", I2C_BUSES)
def test_a_stuck_clock_is_named_without_a_slow_scan(bring_up, bus):
    rig = Rig("IS31FL3717", bus)
    rig.bus.stuck = True
    outcome = bring_up(rig)
    assert outcome.surprises == {"start": "FAIL"}
    assert "held low" in outcome.findings["start"][1]
    assert rig.clock() < 2e6


def test_sda_held_low(bring_up):
    outcome = bring_up(with_only(*[Stranger(address) for address in range(0x08, 0x78)]))
    assert outcome.surprises == {"scan": "FAIL"}
    assert "SDA is held low" in outcome.findings["scan"][1]


@pytest.mark.parametrize(
    "name, address, fits",
    [
        ("IS31FL3237", 0x35, "IS31FL3237 with AD to SCL, or IS31FL3717 with AD to SCL"),
        ("IS31FL3717", 0x37, "IS31FL3237 with AD to VCC, or IS31FL3717 with AD to VCC"),
        ("IS31FL3751", 0x5E, "IS31FL3751 with ADDR to SDA"),
        ("IS31FL3758", 0x13, "IS31FL3758 with ADDR1 to VCC and ADDR2 to GND"),
        ("IS31FL3758", 0x19, "IS31FL3758 with ADDR1 to SCL and ADDR2 to SDA"),
    ],
)
@pytest.mark.parametrize("bus", ["i2c", "busio"])
def test_another_chip_or_address_is_named_and_not_written_to(bring_up, bus, name, address, fits):
    rig = Rig(name, bus, address=address)
    outcome = bring_up(rig, lambda: is31fl.IS31FL3758(rig.bus))
    assert outcome.surprises == {"start": "FAIL"}
    assert outcome.findings["scan"][1] == f"0x{address:02X} fits {fits}"
    assert "put its name and its address in wiring.py" in outcome.text
    assert {transfer.address for transfer in rig.bus.log} == {0x10}


def test_neighbours_on_a_working_bus_get_no_data(bring_up):
    rig = Rig("IS31FL3717")
    neighbours = [Stranger(0x35), Stranger(0x68)]
    for neighbour in neighbours:
        rig.bus.attach(neighbour)
    outcome = bring_up(rig)
    assert outcome.passed and "0x68 fits none of these chips" in outcome.report
    assert [neighbour.received for neighbour in neighbours] == [0, 0]


def test_only_other_devices_answer(bring_up):
    assert "The bus works" in bring_up(with_only(Stranger(0x68))).text


def test_a_device_that_refuses_data(bring_up):
    outcome = bring_up(with_only(Stranger(0x10, acknowledges=False)))
    assert "That address answers, but a write to it failed" in outcome.text


def test_another_kind_of_device_at_the_address(bring_up):
    outcome = bring_up(with_only(Stranger(0x10)))
    assert outcome.surprises == {"read-back": "FAIL"}
    assert "another kind of device" in outcome.text and "== Walk" not in outcome.text


@pytest.mark.parametrize(
    "fitted, named", [("IS31FL3237", "IS31FL3717"), ("IS31FL3717", "IS31FL3237")]
)
@pytest.mark.parametrize("bus", I2C_BUSES)
@pytest.mark.parametrize("sdb", [False, True])
@pytest.mark.parametrize("keywords", [{}, {"blank": False}, {"current": 1}], ids=str)
def test_the_other_chip_that_has_the_same_addresses(bring_up, fitted, named, bus, sdb, keywords):
    rig = Rig(fitted, bus, sdb)
    rig.model.strict = False  # as silicon, which takes any byte without complaint
    rig.model.watch()
    outcome = bring_up(rig, lambda: getattr(is31fl, named)(rig.bus, sdb=rig.sdb, **keywords))
    assert outcome.result == "FAILED"
    assert f"may be an {fitted}" in outcome.report
    assert f"may be an {fitted}" in outcome.text
    assert rig.model.max_total_ma == 0


@pytest.mark.parametrize("name", ["IS31FL3237", "IS31FL3749"])
def test_sdb_left_low_is_found_where_a_read_can_tell(bring_up, name):
    rig = Rig(name)
    rig.device.sdb(0)
    outcome = bring_up(rig)
    assert outcome.surprises == {"reset": "FAIL"}
    assert "SDB" in outcome.text.partition("does nothing")[2].splitlines()[1]


@pytest.mark.parametrize("level, word", [(0, "low"), (1, "high")])
@pytest.mark.parametrize("name", ["IS31FL3749", "IS31FL3758"])
def test_without_miso_the_leds_are_still_walked(bring_up, name, level, word):
    rig = Rig(name, "spi")
    rig.bus.miso_stuck = level
    rig.model.watch()
    outcome = bring_up(rig, rows=1)
    assert outcome.surprises == {"read-back": "FAIL"}
    assert f"MISO is stuck {word}" in outcome.findings["read-back"][1]
    assert "== Walk" in outcome.text and "== Open/short" not in outcome.text
    assert rig.model.max_total_ma > 0 and not rig.model.running


def test_a_busio_spi_that_was_given_no_miso_pin(bring_up):
    with shim.install(sim.Bench()) as bench:
        import board
        import busio
        import digitalio

        bench.add_spi(sim.Cascade([sim.Model3749(clock=bench.clock)]))
        spi, cs = busio.SPI(board.SCK, board.MOSI), digitalio.DigitalInOut(board.GP17)
        outcome = bring_up(None, lambda: is31fl.IS31FL3749(spi, cs))
    assert outcome.surprises == {"read-back": "FAIL"}
    assert outcome.findings["read-back"][1] == "No MISO pin"


@pytest.mark.parametrize(
    "open_chip, words",
    [
        (lambda bus: is31fl.IS31FL3717(bus, 0x68), "so use 0x34"),
        (lambda bus: is31fl.IS31FL3771(bus), "AttributeError"),
        (lambda bus: is31fl.IS31FL3717(bus, row=3), "takes no 'row'"),
        (lambda bus: None, "It must return the chip"),
    ],
)
def test_a_slip_in_the_wiring_file(bring_up, open_chip, words):
    rig = Rig("IS31FL3717")
    outcome = bring_up(rig, lambda: open_chip(rig.bus))
    assert outcome.surprises == {"start": "FAIL"}
    assert words in outcome.text


@pytest.mark.parametrize(
    "error, words",
    [
        (RuntimeError("No pull up found on SDA or SCL; check your wiring"), "a missing pull-up"),
        (ValueError("bad SCL pin"), "Check wiring.py"),
    ],
)
def test_a_bus_that_cannot_be_opened(bring_up, error, words):
    def refuse():
        raise error

    outcome = bring_up(None, refuse, refuse)
    assert error.args[0] in outcome.findings["start"][1] and words in outcome.text


@pytest.mark.parametrize("how", ["error", "interrupt"])
@pytest.mark.parametrize("name", ["IS31FL3237", "IS31FL3749"])
def test_a_failure_or_ctrl_c_at_any_point_ends_dark_with_a_report(bring_up, name, how):
    mode = {"rows": 1} if name == "IS31FL3749" else {}
    rig = Rig(name)
    bring_up(rig, **mode)
    for transfer in range(0, rig.bus.transfers - 12, 9):
        rig = Rig(name)
        rig.bus.fail(transfer, how=how)
        outcome = bring_up(rig, **mode)
        assert len(outcome.surprises) == (how == "error"), transfer
        assert outcome.result == ("FAILED" if how == "error" else "stopped before the end")
        assert rig.total_ma() == 0, transfer

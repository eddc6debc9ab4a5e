import pytest

from is31fl_sim.models import Violation

NEAR = "00 3B FF FF FE 06"
FAR = "00 3B FF FF FE 04"
BOTH = f"20 {FAR} 20 {NEAR}"
ON_DI = "22 000000000080" * 2
SILENCE = "-- -- -- -- -- --"
ECHO = "00 00 00 00 00 00"

either_bus = pytest.mark.parametrize("vsb", [False, True])


@either_bus
def test_farthest_chip_is_written_and_answers_first(chain, vsb):
    near, far, bus = chain(2, vsb=vsb)
    bus.write(BOTH)
    assert (near.max_level, far.max_level) == (255, 4095)
    assert bus.read("A0") == f"{FAR} {NEAR}"


def test_replies_on_di_come_nearest_first_and_need_siom(chain):
    *_, bus = chain(2, vsb=True, miso_on="DI")
    assert bus.write(BOTH) == BOTH
    assert bus.read("A0") == f"{ECHO} {ECHO}"
    bus.write(ON_DI)
    assert bus.read("A0") == f"{NEAR} {FAR}"


def test_do_is_silent_with_siom_0(chain):
    *_, bus = chain(2)
    bus.write(ON_DI)
    assert bus.read("A0") == f"{SILENCE} {SILENCE}"


def test_only_vsb_takes_bytes_without_cs(chain):
    for vsb, max_level in ((False, 65535), (True, 255)):
        chip, bus = chain(vsb=vsb)
        bus.shift("20" + NEAR)
        bus.write("")
        assert chip.max_level == max_level


@pytest.mark.parametrize("clocked", [0, 2, 6, 8])
def test_an_unlatched_reply_does_not_poison_the_next_frame(chain, clocked):
    chip, bus = chain(vsb=True)
    bus.write("A0")
    bus.shift("00" * clocked)
    bus.write("20" + NEAR)
    assert chip.max_level == 255


@either_bus
@pytest.mark.parametrize("between", [("08",), ("A0", ECHO)])
def test_traffic_between_a_read_and_its_reply_loses_the_reply(chain, vsb, between):
    _, bus = chain(vsb=vsb)
    assert bus.write("A2", *between, ECHO) == ECHO
    assert (bus.read("A2"), bus.device.lost_replies) == ("80 00 00 00 00 80", 1)


def test_nothing_may_come_between_a_vsb_frame_and_its_latch(chain):
    _, bus = chain(vsb=True)
    bus.shift("20" + NEAR)
    with pytest.raises(Violation, match="between a frame and its latch"):
        bus.write("08")


def test_nothing_may_be_clocked_during_a_vsb_latch(chain):
    _, bus = chain(vsb=True)
    bus.shift("08")
    bus.device.select(1)
    with pytest.raises(Violation, match="LAT was high"):
        bus.shift("08")


def test_an_empty_pulse_keeps_the_reply(chain):
    _, bus = chain()
    assert bus.write("A2", "", "00 00") == "80 00"


@either_bus
@pytest.mark.parametrize("sent, max_level", [("20 003BFF", 65535), ("20" + NEAR, 255)])
def test_abort_drops_only_an_incomplete_frame(chain, vsb, sent, max_level):
    chip, bus = chain(vsb=vsb)
    bus.device.select(0)
    bus.shift(sent)
    bus.device.abort()
    bus.device.select(1)
    assert chip.max_level == max_level


def test_an_aborted_vsb_frame_needs_no_latch(chain):
    chip, bus = chain(vsb=True)
    bus.shift("20" + FAR)
    bus.device.abort()
    bus.write("20" + NEAR)
    assert chip.max_level == 255


def test_an_unpowered_chip_breaks_the_chain(chain):
    near, middle, far, bus = chain(3)
    middle.power_off()
    bus.write(f"20 {NEAR}" * 3)
    assert (near.max_level, far.max_level, bus.device.powered) == (255, 65535, False)
    assert bus.read("A0") == f"{SILENCE} {SILENCE} {SILENCE}"
    bus.device.power_cycle()
    assert (near.max_level, bus.device.powered) == (65535, True)


def test_late_reply_quirk_follows_doe(chain):
    _, bus = chain(quirks=["late_reply"])
    assert bus.read("A2") == "40 00 00 00 00 40"
    bus.write("20 0033FFFFFE06")
    assert bus.read("A2") == "80 00 00 00 00 80"


def test_reply_order_quirk(chain):
    *_, bus = chain(2, quirks=["reply_order_reversed"])
    bus.write(BOTH)
    assert bus.read("A0") == f"{NEAR} {FAR}"


@pytest.mark.parametrize(
    "frame, rule",
    [
        ("08", "1 bytes, not 2"),
        ("20" + NEAR, "7 bytes, not 14"),
        ("04 04", "unknown command 04h"),
        ("08 00", "unknown command 00h"),
        ("00 00", "unknown command 00h"),
        ("08 A0", "cannot share"),
    ],
)
def test_violations(chain, frame, rule):
    *_, bus = chain(2)
    with pytest.raises(Violation, match=rule):
        bus.write(frame)
    assert len(bus.device.violations) == 1

"""examples/bring_up.py under `is31fl-sim`."""

import pytest

from is31fl_sim import Violation

WIRING = """
    import is31fl, machine
    open_i2c = lambda: machine.I2C(0)
    open_chip = lambda: is31fl.IS31FL{}(open_i2c())
"""


@pytest.fixture
def bring_up(sim, program, pytestconfig):
    def run(named, options):
        program(WIRING.format(named), "wiring.py")
        source = (pytestconfig.rootpath / "examples/bring_up.py").read_text()
        return sim(source, options + " --seconds 999")

    return run


@pytest.mark.parametrize(
    "options, status", [("", 0), ("--open 1,0", 1), ("--chip 3237,address=0x37", 1)]
)
def test_the_exit_status_is_the_result(bring_up, options, status):
    assert bring_up(3237, options)[0] == status


@pytest.mark.parametrize(
    "options, status",
    [("--seconds 99", 0), ("--seconds 99 --open 1,0", 1), ("--seconds 1 --open 1,0", 0)],
)
def test_so_it_is_for_a_program_that_ignores_the_result(sim, options, status):
    source = "import wiring; from is31fl.bringup import run; run(wiring.open_chip, pause=0.1)"
    assert sim(source, "--chip 3237 " + options)[0] == status


@pytest.mark.parametrize("named, fitted", [(3237, 3717), (3717, 3237)])
def test_a_mix_up_ends_in_the_report(bring_up, named, fitted):
    status, output, errors = bring_up(named, f"--chip {fitted}")
    assert status == 1 and f"may be an IS31FL{fitted}" in output and "FAILED" in output
    assert "Traceback" not in errors


def test_a_mix_up_still_fails_a_program_that_does_not_notice(sim, program):
    source = "import wiring; wiring.open_chip('IS31FL3717')"
    status, _, errors = sim(source, "--chip 3237")
    assert status == 1 and "the chip there is an IS31FL3237" in errors


def test_and_a_test_of_one(bench, program):
    bench.add_chip(3237)
    with pytest.raises(Violation, match="another chip's driver"):
        bench.run(program("import wiring; wiring.open_chip('IS31FL3717')"), seconds=1)

"""`make install` to a CIRCUITPY drive, and its refusals. emulated/ has the serial route."""

import pytest

from builds import LIB, ROOT, install, modules, targets
from install.earlier import contents

BOARDS = "circuitpython, esp32, esp32_c3, esp32_s3, pico, pico2"
TEMPLATE = (ROOT / "boards/circuitpython.py").read_bytes()


@pytest.fixture
def drive(tmp_path):
    path = tmp_path / "my volumes" / "CIRCUITPY"
    path.mkdir(parents=True)
    (path / "boot_out.txt").write_text("Adafruit CircuitPython")
    return path


def test_the_drive_gains_the_library_and_its_wiring_file_and_nothing_else(make, drive):
    (drive / "lib").mkdir()
    (drive / "lib/other.mpy").write_text("other")
    expected = contents(drive) | {"wiring.py": TEMPLATE}
    expected |= {f"lib/{module}": (LIB / module).read_bytes() for module in modules()}
    assert make("install", "BOARD=circuitpython", f"DRIVE={drive}").returncode == 0
    assert contents(drive) == expected


def test_a_wiring_file_is_replaced_only_on_request(make, drive):
    (drive / "wiring.py").write_text("edited")
    result = make("install", "BOARD=circuitpython", f"DRIVE={drive}")
    assert "WIRING=replace" in result.stdout
    assert (drive / "wiring.py").read_text() == "edited"
    make("install", "BOARD=circuitpython", f"DRIVE={drive}", "WIRING=replace")
    assert (drive / "wiring.py").read_bytes() == TEMPLATE


def test_the_drive_is_found_where_it_is_mounted(monkeypatch, drive, capsys):
    monkeypatch.setattr(targets, "_MOUNT_FOLDERS", [str(drive / "absent")])
    assert install.main(["--board", "circuitpython"]) == 1
    assert "DRIVE=" in capsys.readouterr().err
    monkeypatch.setattr(targets, "_MOUNT_FOLDERS", [str(drive / "absent"), str(drive.parent)])
    assert install.main(["--board", "circuitpython"]) == 0
    assert (drive / "wiring.py").exists()


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("PORT=absent", f"Say which board: BOARD is one of {BOARDS}."),
        ("BOARD=uno PORT=absent", f"There is no board 'uno': BOARD is one of {BOARDS}."),
        ("BOARD=pico PORT=absent", "name the port with PORT="),
        ("BOARD=pico PORT=absent WIRING=yes", "WIRING is keep or replace"),
        ("BOARD=pico PORT=absent FORMAT=mpy", "FORMAT is auto or source"),
        (
            "BOARD=pico PORT=absent PARTS=3759",
            "PARTS takes 3237 3717 3749 3751 3758 graphics bringup.",
        ),
        ("BOARD=pico PORT=absent PARTS=graphics", 'name a chip too: PARTS="3758 graphics"'),
        ("BOARD=pico PORT=absent DRIVE=.", "DRIVE is for BOARD=circuitpython"),
        ("BOARD=circuitpython PORT=absent", "use DRIVE, not PORT"),
        ("BOARD=circuitpython DRIVE=boards", "boards is not a CIRCUITPY drive"),
    ],
)
def test_a_refusal_says_what_to_do(make, arguments, message):
    result = make("install", *arguments.split())
    assert result.returncode
    assert message in result.stderr
    assert "Traceback" not in result.stderr

"""Booting, running code, and putting files on the board."""

import random

import pytest

from pico import BoardError, Pico, peer
from pico.__main__ import main
from pico.fat import fat_image
from pico.precompile import precompiled


def test_boots_the_runtime_asked_for(pico):
    assert pico.run("import sys; print(sys.implementation.name)") == pico.runtime + "\n"


def test_long_code_and_output_arrive_whole(pico):
    text = "OK> é" * 600
    assert pico.run(f"print({text!r})") == text + "\n"


def test_an_error_carries_traceback_and_output(pico):
    with pytest.raises(BoardError, match=r"(?s)^Traceback.*line 2.*ZeroDivision") as caught:
        pico.run("print('before')\n1 / 0")
    assert caught.value.output == "before\n"


def test_globals_last_until_a_soft_reset(pico):
    pico.run("kept = 7")
    pico.run("")
    assert pico.run("print(kept)") == "7\n"
    pico.soft_reset()
    with pytest.raises(BoardError, match="NameError"):
        pico.run("kept")


@pytest.mark.parametrize("code", ["while 1: pass", "while 1: print('OK')", "input()"])
def test_the_board_survives_a_timeout(pico, code):
    with pytest.raises(TimeoutError):
        pico.run(code, timeout=0.3)
    assert pico.run("print(1)") == "1\n"


def test_files_reach_the_board(pico, tmp_path):
    package = tmp_path / "package"
    (package / "__pycache__").mkdir(parents=True)
    (package / "__pycache__" / "stale.pyc").write_bytes(b"x")
    # Names on both sides of FAT's 13 characters an entry, and enough for several sectors.
    names = ["n" * length + ".py" for length in range(1, 30)]
    for name in names:
        (package / name).write_text(f"NAME = {name!r}")
    blob = random.Random(1).randbytes(5000)
    files = {"lib/A_package": package, "/a/b/blob.bin": blob, "empty": b""}
    with Pico(pico.runtime, files) as board:
        listing = board.run("import os; print(sorted(os.listdir('lib/A_package')))")
        assert listing == f"{sorted(names)}\n"
        assert board.run("from A_package.nn import NAME; print(NAME)") == "nn.py\n"
        assert bytes.fromhex(board.run("print(open('a/b/blob.bin', 'rb').read().hex())")) == blob
        assert board.run("print(os.stat('empty')[6])") == "0\n"


def test_files_too_big_for_fat_are_refused():
    with pytest.raises(ValueError, match="do not fit"):
        fat_image({"big": bytes(1 << 20)}, 1 << 20)


def test_precompiling_leaves_viper_and_data_to_the_firmware(micropython_pico):
    files = precompiled({"lib/a.py": b"A = 6 * 7", "lib/b_viper.py": b"B = 1", "c.txt": b"c"})
    assert sorted(files) == ["c.txt", "lib/a.mpy", "lib/b_viper.py"]
    with Pico("micropython", files) as board:
        assert board.run("import a; print(a.A)") == "42\n"


def test_the_command_runs_a_script_and_reports_its_error(pico, buses, tmp_path, capsys):
    module, script = tmp_path / "module.py", tmp_path / "script.py"
    module.write_text("DATA = b'\\x07abc'")
    script.write_text(buses + """
import extra, os
i2c.writeto(0x5C, extra.DATA)
data = bytearray(2); read_registers(0x5C, 8, data)
print(bytes(data), os.listdir('lib'))
1 / 0
""")
    flags = ["--circuitpython"] if pico.runtime == "circuitpython" else []
    assert main([str(script), "--file", f"{module}:extra.py", *flags]) == 1
    output = capsys.readouterr()
    assert output.out == "b'bc' ['is31fl']\n"
    assert "ZeroDivisionError" in output.err


def test_the_peer_library_shows_a_frame(pico):
    frame = random.Random(3).randbytes(351)
    chip = peer.StandIn()
    files = peer.files(pico.runtime)
    with Pico(
        pico.runtime, precompiled(files) if pico.runtime == "micropython" else files
    ) as board:
        board.attach_i2c(chip)
        board.run(peer.OPEN_BUS[pico.runtime] + peer.CONSTRUCT)
        board.run(f"peer.write(range(350, -1, -1), {frame!r})")
    assert chip.levels == frame[::-1]

import shutil

from is31fl_sim import cli, demo
from support.micropython import needs_micropython


def run(capfd, monkeypatch):
    monkeypatch.setattr(demo, "_SECONDS", 1)
    assert cli.main(["--demo"]) == 0
    return capfd.readouterr().out


def picture(output):
    return output.partition("40 x 9")[2].splitlines()[1:10]


@needs_micropython
def test_micropython_and_the_shim_draw_the_same_and_say_which(capfd, monkeypatch, tmp_path):
    real = run(capfd, monkeypatch)
    assert "under MicroPython" in real and "with viper" in real and "CPython" not in real
    monkeypatch.setattr(demo, "_MICROPYTHON", tmp_path / "absent")
    assert picture(run(capfd, monkeypatch)) == picture(real)


def test_options_apply_to_the_demo(tmp_path):
    assert cli.main(["--demo", "--frames", "2", "--png", str(tmp_path / "a.png")]) == 0
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_without_micropython_it_uses_the_shim(capfd, monkeypatch, tmp_path):
    monkeypatch.setattr(demo, "_MICROPYTHON", tmp_path / "absent")
    output = run(capfd, monkeypatch)
    assert "with the shim, without viper" in output and "@" in "".join(picture(output))


@needs_micropython
def test_it_does_not_claim_viper_that_failed_to_load(capfd, monkeypatch, tmp_path):
    shutil.copytree(demo._FOLDERS[0] / "is31fl", tmp_path / "is31fl")
    for packer in tmp_path.rglob("*_viper.py"):
        packer.write_text("raise SyntaxError")
    monkeypatch.setattr(demo, "_FOLDERS", [tmp_path, demo._FOLDERS[1]])
    assert "without viper" in run(capfd, monkeypatch)

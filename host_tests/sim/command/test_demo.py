import shutil

from is31fl_sim import demo
from support.micropython import needs_micropython


def run(capfd, monkeypatch):
    monkeypatch.setattr(demo, "_SECONDS", 1)
    assert demo._main() == 0
    return capfd.readouterr().out


def picture(output):
    return output.partition("40 x 9")[2].splitlines()[1:10]


@needs_micropython
def test_micropython_and_the_shim_draw_the_same_and_say_which(capfd, monkeypatch, tmp_path):
    real = run(capfd, monkeypatch)
    assert "under MicroPython" in real and "with viper" in real and "CPython" not in real
    monkeypatch.setattr(demo, "_MICROPYTHON", tmp_path / "absent")
    assert picture(run(capfd, monkeypatch)) == picture(real)


def test_without_micropython_it_uses_the_shim(capfd, monkeypatch, tmp_path):
    monkeypatch.setattr(demo, "_MICROPYTHON", tmp_path / "absent")
    output = run(capfd, monkeypatch)
    assert "with the shim, without viper" in output and "@" in "".join(picture(output))


@needs_micropython
def test_it_does_not_claim_viper_that_failed_to_load(capfd, monkeypatch, tmp_path):
    for folder in ("lib/is31fl", "tools/is31fl_sim"):
        shutil.copytree(demo._ROOT / folder, tmp_path / folder)
    (tmp_path / "lib/is31fl/_packers/paint_viper.py").write_text("raise SyntaxError")
    monkeypatch.setattr(demo, "_ROOT", tmp_path)
    assert "without viper" in run(capfd, monkeypatch)

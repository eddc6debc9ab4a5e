"""docs/pictures.md's example needs a file, so the tests of other pages cannot run it."""

import re
import shutil

from builds import ROOT
from is31fl._graphics import player
from is31fl_image.cli import main
from support.rigs import Rig


def test_the_example(tmp_path, monkeypatch):
    page = (ROOT / "docs/pictures.md").read_text()
    session, program = re.findall(r"(?s)```\w+\n(.*?)```", page)[:2]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").mkdir()
    shutil.copy(ROOT / "examples/fish.gif", "examples")
    assert main(session.splitlines()[0].split()[1:]) == 0
    assert (tmp_path / "fish.ppm").read_bytes() == (ROOT / "examples/fish.ppm").read_bytes()

    clock = iter(range(0, 10_000, 600))
    monkeypatch.setattr(player, "ticks_ms", lambda: next(clock))
    rig = Rig("IS31FL3758")
    exec(program, {"i2c": rig.bus})
    assert any(rig.levels()) and next(clock) == 3000

"""docs/wiring-table.md's example needs a file, so the tests of other pages cannot run it."""

import re
import runpy
import sys
from types import SimpleNamespace

from builds import ROOT
from support.rigs import Rig


def test_the_example(convert, monkeypatch):
    page = (ROOT / "docs/wiring-table.md").read_text()
    table, session, program = re.findall(r"(?s)```\w+\n(.*?)```", page)[:3]
    result = convert(table, *re.search(r"--chip \S+", session)[0].split())
    assert result.printed.removeprefix(f"{result.path.parent}/") in session

    monkeypatch.setitem(sys.modules, "panel", SimpleNamespace(**runpy.run_path(result.path)))
    rig = Rig("IS31FL3758")
    exec(program, {"i2c": rig.bus})
    assert rig.model.level(40, 1) == sum(rig.levels()) == 255

"""The command overwrites only its own modules, and only with a whole one."""

import os
from pathlib import Path

import pytest

from is31fl import __version__
from is31fl_common.output import replacing
from is31fl_layout.cli import main

RELEASED = Path(__file__).with_name("released")
MODULE = (RELEASED / "panel.py.txt").read_bytes()
NEW = b'"""3 x 1 grey pixels'


@pytest.fixture
def table(tmp_path):
    (tmp_path / "table.csv").write_text("x,y,chip,OUT\n2,0,3237,OUT1")
    return tmp_path / "table.csv"


def write(table, output, *options):
    return main([str(table), "-o", str(output), *options])


@pytest.mark.parametrize(
    "earlier",
    [
        b"print('my program')\n",
        b"# panel.py was written by is31fl-layout from a wiring table.\n",
        MODULE + b"\nlayout = build(chip)\n",
        b"import machine\n" + MODULE,
        bytes(range(256)),
    ],
    ids=["program", "mention", "added to", "added above", "binary"],
)
def test_another_file_is_kept_unless_forced(table, capsys, earlier):
    output = table.with_name("main.py")
    output.write_bytes(earlier)
    assert write(table, output) == 1
    assert "main.py is not a module as this command writes it" in capsys.readouterr().err
    assert output.read_bytes() == earlier
    assert write(table, output, "--force") == 0
    assert output.read_bytes().startswith(NEW)


@pytest.mark.parametrize(
    "earlier",
    [*(path.read_bytes() for path in RELEASED.glob("*.txt")), MODULE.replace(b"\n", b"\r\n"), b""],
    ids=lambda earlier: str(len(earlier)),
)
def test_its_own_module_or_an_empty_file_is_replaced(table, earlier):
    output = table.with_name("panel.py")
    output.write_bytes(earlier)
    assert write(table, output) == write(table, output) == 0
    assert output.read_bytes().startswith(NEW)


def test_an_earlier_module_survives_a_mistake(table):
    output = table.with_name("panel.py")
    output.write_bytes(MODULE)
    table.write_text("x,y,chip,OUT\n2,0,3237,OUT99")
    assert write(table, output, "--force") == 1
    assert output.read_bytes() == MODULE


def test_the_table_is_never_the_output(table):
    before = table.read_text()
    table.with_name("link.py").symlink_to(table)
    assert (
        write(table, table, "--force") == write(table, table.with_name("link.py"), "--force") == 1
    )
    assert table.read_text() == before


def test_an_interrupted_write_leaves_nothing_behind(table):
    before = table.read_text()
    with pytest.raises(KeyboardInterrupt), replacing(table) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert table.read_text() == before
    assert list(table.parent.iterdir()) == [table]


def test_a_link_and_its_file_s_permissions_are_kept(table):
    output, link = table.with_name("panel.py"), table.with_name("link.py")
    output.write_bytes(MODULE)
    output.chmod(0o640)
    link.symlink_to(output)
    assert write(table, link) == 0
    assert link.is_symlink() and output.read_bytes().startswith(NEW)
    assert output.stat().st_mode & 0o777 == 0o640


def test_a_pipe_is_written_to(table):
    pipe = table.with_name("pipe")
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        assert write(table, pipe) == 0
        assert reader.read().startswith(NEW)


@pytest.mark.parametrize("name, cause", [("absent/panel.py", "No such file"), ("", "Is a dir")])
def test_a_place_that_cannot_be_written_is_named(table, capsys, name, cause):
    assert write(table, table.parent / name) == 1
    assert capsys.readouterr().err.startswith(f"{table.parent / name}: {cause}")


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"is31fl-layout {__version__}\n"

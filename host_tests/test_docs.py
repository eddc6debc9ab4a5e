"""Runs the Python in README.md and docs/ under the simulator, and follows their links."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from is31fl_sim import Pin
from is31fl_sim.simulation import Simulation

ROOT = Path(__file__).resolve().parents[1]
PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
SECONDS = 3  # after which a block is taken to be an endless loop

_BLOCK = re.compile(r"^( *)```python[^\n]*\n(.*?)^ *```", re.MULTILINE | re.DOTALL)


def blocks_of(page):
    """Return each block, padded so that its line numbers are the page's."""
    text = page.read_text(encoding="utf-8")
    return [
        "\n" * text.count("\n", 0, match.start(2)) + re.sub(f"(?m)^{match[1]}", "", match[2])
        for match in _BLOCK.finditer(text)
    ]


def has_tests(block):
    return re.search(r"^def test_", block, re.MULTILINE)


def run_blocks(page, blocks):
    with Simulation() as bench:
        import machine

        namespace = {"__name__": "__main__", "i2c": machine.I2C(0), "spi": machine.SPI(0)}
        namespace["cs"] = machine.Pin(17, Pin.OUT, value=1)
        for block in blocks:
            bench.run(exec, compile(block, str(page), "exec"), namespace, seconds=SECONDS)
            bench.stop()


def run_tests(blocks, folder):
    """Run from the project's root, where a page's tests find the examples."""
    file = folder / "test_page.py"
    file.write_text("\n".join(block.lstrip("\n") for block in blocks), encoding="utf-8")
    options = ["-q", "-p", "is31fl_sim.pytest_plugin", "-p", "no:cacheprovider"]
    result = subprocess.run(
        [sys.executable, "-m", "pytest", *options, "-c", "pyproject.toml", str(file)],
        cwd=ROOT,
        env={**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )
    if result.returncode:
        pytest.fail(result.stdout + result.stderr, pytrace=False)


def run_page(page, folder):
    blocks = blocks_of(page)
    run_blocks(page, [block for block in blocks if not has_tests(block)])
    if tests := [block for block in blocks if has_tests(block)]:
        run_tests(tests, folder)


@pytest.mark.parametrize("page", list(filter(blocks_of, PAGES)), ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_page(page, tmp_path)


def anchors_of(page):
    headings = re.findall(r"^#+ (.+)", _BLOCK.sub("", page.read_text(encoding="utf-8")), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text(encoding="utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors_of(target), link


def test_a_mistake_after_an_endless_loop_is_found_on_its_line(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "```python\nfrom is31fl import IS31FL3717\nchip = IS31FL3717(i2c)\n"
        "while True:\n    chip.show()\n```\n\n- a list\n  ```python\n  chip[0] = 256\n  ```\n"
    )
    with pytest.raises(ValueError, match="255") as caught:
        run_page(page, tmp_path)
    assert [entry.lineno + 1 for entry in caught.traceback if entry.path == page] == [10]


def test_a_failing_test_in_a_page_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("```python\ndef test_it(is31fl_bench):\n    assert is31fl_bench.models\n```\n")
    with pytest.raises(pytest.fail.Exception, match="1 failed"):
        run_page(page, tmp_path)

"""The README repeats figures from the performance page, and must not drift from it."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_each_headline_pair_is_a_row_of_the_performance_page():
    pair = r"\| ([\d.,]+ (?:ms|B)) +\| ([\d.,]+ (?:ms|B)) +\|"
    headlines = set(re.findall(pair, (ROOT / "README.md").read_text(encoding="utf-8")))
    measured = set(re.findall(pair, (ROOT / "docs/performance.md").read_text(encoding="utf-8")))
    assert headlines
    assert headlines <= measured

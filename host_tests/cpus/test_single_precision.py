"""These builds have single-precision floats, as boards do."""

from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[1] / "lib" / "platforms" / "copied_values.py"


def test_printed_values_can_be_given_back(run_with_viper, micropython):
    lines, _ = run_with_viper(micropython, (SCRIPT,))
    assert lines == ["single done"]

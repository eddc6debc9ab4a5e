"""Where the demo's program is. A wheel carries a copy of the example."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_INSTALLED = _PACKAGE / "_examples" / "scrolling_text.py"

PATH = _INSTALLED if _INSTALLED.is_file() else _PACKAGE.parents[1] / "examples" / _INSTALLED.name

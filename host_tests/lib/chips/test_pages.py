"""Each chip's page in docs/."""

import re
from pathlib import Path

import pytest

from lib.chips.setting_tables import MODE_FIELDS, SETTINGS
from support.rigs import CHIPS

DOCS = Path(__file__).resolve().parents[3] / "docs"


@pytest.mark.parametrize("name", CHIPS)
def test_the_table_names_every_setting_and_none_of_another_chip(name):
    page = (DOCS / f"{name.lower()}.md").read_text(encoding="utf-8")
    section = page.split("\n## Settings\n")[1].split("\n#")[0]
    attributes = [row.split("|")[3] for row in section.splitlines() if row.startswith("|")]
    named = set(re.findall(r"`(\w+)`", " ".join(attributes)))
    assert named & set().union(*SETTINGS.values()) == SETTINGS[name]
    assert named >= {field.name for field in MODE_FIELDS[name]} | {"enabled"}

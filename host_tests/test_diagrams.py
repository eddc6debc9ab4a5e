"""The wiring diagrams, against the datasheets' pin tables, and the picture of dimming."""

import re
from pathlib import Path

import pytest
from PIL import Image

from diagrams import dimming
from diagrams.circuits import CIRCUITS

DOCS = Path(__file__).resolve().parents[1] / "docs"
LABEL = re.compile(r">([^<]+)</tspan>")

PIN_TABLES = {
    "is31fl3237": "GND=17, 39, pad; OUT36=35; SDB=36; AD=37; VCC=38; ISET=40; SDA=41; SCL=42; "
    "OUT1=43; OUT2=44",
    "is31fl3717": "SW1=2; VCC=3; GND=4, 15; ISET=5; SDA=6; SCL=7; SDB=8; AD=9; CS1=10; "
    "SW9/CS8=18; SW8=19",
    "is31fl3749": "CS23=1; CS0=37; PGND=7, 31; GND=14, 17, 47, 48, pad; SYNC/GCLK=15; SDB=16; "
    "ISET=19; FAULTB=20; CS/LAT=21; SCK/SCLK=22; MOSI/DI=23; MISO/DO=24; PSW3=38; PSW0=43; "
    "PVCC=40, 41; LDOOUT=45; VCC=46",
    "is31fl3751": "AVCC, PVCC=1, 2; SO1=3; SO2=4; SO9=12; PGND=8; SDB=14; ADDR=15; SDA=16; "
    "SCL=17; VIO=18; ISET=19; GND=20, pad",
    # The table does not say in which order CS1 to CS40 lie.
    "is31fl3758": "CS1=; CS40=; PGND=7, 50; SW9=16; CS48/SW1=24; ISET=25; GND=26, pad; SEL=27; "
    "VCC=28; ADDR1/MISO=29; ADDR2/CS=30; SDB=31; SCL/SCK=32; SDA/MOSI=33",
}


@pytest.mark.parametrize("chip", PIN_TABLES)
def test_pin_numbers_are_the_datasheets(chip):
    assert CIRCUITS[chip]().pins == dict(pin.split("=") for pin in PIN_TABLES[chip].split("; "))


@pytest.mark.parametrize("chip", PIN_TABLES)
def test_the_page_shows_the_present_labels(chip):
    image = f"images/wiring-{chip}.svg"
    assert f"({image})" in (DOCS / f"{chip}.md").read_text(encoding="utf-8")
    # Only the labels, since the last digit of a coordinate may differ from one host to another.
    saved = LABEL.findall((DOCS / image).read_text(encoding="utf-8"))
    assert chip.upper() in saved
    assert saved == LABEL.findall(CIRCUITS[chip]().svg()), "run `make diagrams`"


def test_the_picture_of_dimming_is_what_the_library_does_today():
    assert "(images/dimming.png)" in (DOCS / "drawing.md").read_text(encoding="utf-8")
    with Image.open(DOCS / "images/dimming.png") as saved:
        for row, settings in enumerate(dimming.ROWS.values()):
            for index, color in enumerate(dimming.seen(*settings)):
                left, top, _, _ = dimming.cell(row, index)
                found = saved.getpixel((left + 5, top + 5))
                assert found == pytest.approx(color, abs=1), "run `make diagrams`"

import subprocess
import sys
import unicodedata

import pytest

from is31fl import font3x5, font5x7

PRINTABLE = [chr(code) for code in range(32, 127)]
# Without the no-break space and the soft hyphen, which look like ASCII's.
LATIN_1 = [chr(code) for code in range(0xA1, 0x100) if code != 0xAD]
FONTS = [(font3x5, 3, 5), (font5x7, 5, 7)]

both_fonts = pytest.mark.parametrize("font", [font3x5, font5x7])


def rows_of(font, character):
    return bytes(font.get_ch(character)[0])


@pytest.mark.parametrize("font, width, height", FONTS)
def test_the_font_to_py_interface(font, width, height):
    assert (font.height(), font.baseline(), font.max_width()) == (height, height, width + 1)
    assert (font.hmap(), font.reverse(), font.monospaced()) == (True, False, True)
    assert (font.min_ch(), font.max_ch()) == (32, 126)


@pytest.mark.parametrize("font, width, height", FONTS)
def test_each_glyph_is_distinct_and_keeps_its_gap(font, width, height):
    seen = {}
    for character in PRINTABLE + ["\0"] + (LATIN_1 + ["€"] if font is font5x7 else ["°"]):
        rows, high, wide = font.get_ch(character)
        assert (len(rows), high, wide) == (height, height, width + 1)
        assert not any(row & 0xFF >> width for row in rows)
        assert any(rows) == (character != " ")
        assert seen.setdefault(bytes(rows), character) == character


@both_fonts
def test_every_other_character_is_the_placeholder(font):
    assert len({rows_of(font, character) for character in "\0\n\x1f\x7f\x80\x9fƀЖ₭😀\ud800"}) == 1


@pytest.mark.parametrize("font, first", [(font3x5, 0xC0), (font5x7, 0x100)])
def test_a_letter_that_is_not_drawn_loses_its_accent(font, first):
    letters = {chr(code): unicodedata.normalize("NFD", chr(code)) for code in range(first, 0x180)}
    accented = {letter: parts[0] for letter, parts in letters.items() if len(parts) > 1}
    assert len(accented) > 100
    for letter, plain in {**accented, "Ł": "L", "ł": "l", "ı": "i", "ș": "s"}.items():
        assert rows_of(font, letter) == rows_of(font, plain), letter


@both_fonts
def test_typographic_marks_show_as_plain_ones(font):
    for mark, plain in zip("\xa0\xad–—−‘’“”μ", " ----''\"\"µ", strict=True):
        assert rows_of(font, mark) == rows_of(font, plain), mark


@both_fonts
def test_the_stem_of_a_small_l_is_central_unlike_a_capital_s(font):
    middle = 0x80 >> (font.max_width() - 2) // 2
    assert set(rows_of(font, "l")[1:-1]) == {middle}


def test_latin_1_is_loaded_only_when_needed():
    program = """
import sys
from is31fl import font3x5, font5x7
for font, character in (font5x7, "A"), (font5x7, "\\n"), (font3x5, "\\xb0"), (font5x7, "\\xe9"):
    font.get_ch(character)
    print(any("latin" in name or "lookalikes" in name for name in sys.modules if "is31fl" in name))
"""
    path = f"import sys; sys.path[:] = {sys.path!r}"
    printed = subprocess.check_output([sys.executable, "-c", path + program], text=True)
    assert printed.split() == ["False", "False", "False", "True"]

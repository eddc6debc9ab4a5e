import pytest

from is31fl import font3x5, font5x7

PRINTABLE = [chr(code) for code in range(32, 127)]

pytestmark = pytest.mark.parametrize("font, width, height", [(font3x5, 3, 5), (font5x7, 5, 7)])


def test_the_font_to_py_interface(font, width, height):
    assert (font.height(), font.baseline(), font.max_width()) == (height, height, width + 1)
    assert (font.hmap(), font.reverse(), font.monospaced()) == (True, False, True)
    assert (font.min_ch(), font.max_ch()) == (32, 126)


def test_each_glyph_is_distinct_and_keeps_its_gap(font, width, height):
    seen = set()
    for character in PRINTABLE + ["é"]:
        rows, high, wide = font.get_ch(character)
        assert (len(rows), high, wide) == (height, height, width + 1)
        assert not any(row & 0xFF >> width for row in rows)
        assert any(rows) == (character != " ")
        seen.add(bytes(rows))
    assert len(seen) == 96


def test_every_other_character_is_the_placeholder(font, width, height):
    assert len({bytes(font.get_ch(character)[0]) for character in "\0\n\x1f\x7fé€😀"}) == 1

"""The most that the command takes on. docs/wiring-table.md states the same figures."""

from is31fl_common.input import MEGABYTE

FILE_BYTES = 10 * MEGABYTE
UNPACKED_BYTES = 40 * MEGABYTE  # an .xlsx file is a zip archive
WORKBOOK_ROWS = 20_000  # with anything in them; they are slower to read than CSV
COLUMNS = 1_000
ROWS_TO_HEADINGS = 1_000

# A Layout numbers the colours of its pixels in 16 bits, and gives a grey pixel room for two.
LEDS = 65_534
PIXELS = {"grey": LEDS // 2, "RGB": LEDS // 3, "RGBW": LEDS // 4}

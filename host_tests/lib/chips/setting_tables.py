"""Every setting's field and codes, transcribed from the datasheets' register tables."""

from collections import namedtuple

# `codes` maps each value to the contents of bits `high` to `low`. `given` holds the constructor
# keywords under which the table applies, and `also` the registers that may change with the field.
Field = namedtuple("Field", "name register high low codes given also", defaults=({}, ()))

OFF_ON = {False: 0, True: 1}
ROLLOFF_CURRENT = {1.0: 0b00, 0.75: 0b01, 0.55: 0b10, 0.3: 0b11}
ROLLOFF_TEMPERATURE = {140: 0b00, 120: 0b01, 100: 0b10, 90: 0b11}
FC0, FC1 = 0x20, 0x22

# fmt: off
IS31FL3237 = [
    Field("current", 0x6E, 7, 0, {0: 0x00, 1 / 256: 0x01, 0.5: 0x80, 255 / 256: 0xFF}),
    Field("pwm_frequency", 0x00, 6, 4, {62000: 0b000, 32000: 0b001, 4000: 0b010, 2000: 0b011,
                                        1000: 0b100, 500: 0b101, 244: 0b110, 122: 0b111}),
    Field("pwm_frequency", 0x00, 6, 4, {16000: 0b000, 8000: 0b001, 1000: 0b010, 500: 0b011,
                                        244: 0b100, 122: 0b101}, {"bits": 10}),
    Field("pwm_frequency", 0x00, 6, 4, {4000: 0b000, 2000: 0b001, 244: 0b010, 122: 0b011},
          {"bits": 12}),
    Field("pwm_frequency", 0x00, 6, 4, {244: 0b000, 122: 0b001}, {"bits": 16}),
    Field("phase_delay", 0x70, 7, 7, OFF_ON),
    Field("phase_shifts", 0x70, 5, 0, {
        0: 0b000000, 180: 0b111111,
        (180, 0, 0, 0, 0, 0): 0b000001, (0, 180, 0, 0, 0, 0): 0b000010,
        (0, 0, 180, 0, 0, 0): 0b000100, (0, 0, 0, 180, 0, 0): 0b001000,
        (0, 0, 0, 0, 180, 0): 0b010000, (0, 0, 0, 0, 0, 180): 0b100000}),
    Field("rolloff_current", 0x77, 7, 6, ROLLOFF_CURRENT),
    Field("rolloff_temperature", 0x77, 1, 0, ROLLOFF_TEMPERATURE),
    Field("dc_mode", 0x78, 7, 5, {False: 0b000, True: 0b111, (True, False, False): 0b001,
                                  (False, True, False): 0b010, (False, False, True): 0b100}),
    Field("spread_spectrum", 0x78, 4, 4, OFF_ON),
    Field("spread_range", 0x78, 3, 2, {5: 0b00, 15: 0b01, 24: 0b10, 34: 0b11}),
    Field("spread_cycle", 0x78, 1, 0, {1980e-6: 0b00, 1200e-6: 0b01, 820e-6: 0b10, 660e-6: 0b11}),
]

_PULLS_3717 = {None: 0b000, 2.8: 0b001, 2.4: 0b010, 2.0: 0b011,
               1.6: 0b100, 1.2: 0b101, 0.8: 0b110, 0: 0b111}
IS31FL3717 = [
    Field("current", 0xA1, 6, 0, {0: 0x00, 1 / 128: 0x01, 0.5: 0x40, 127 / 128: 0x7F}),
    Field("dither", 0xA0, 3, 3, OFF_ON, also=(0xA2,)),
    Field("pwm_frequency", 0xA2, 3, 0, {32000: 0b0001, 8000: 0b0010, 2000: 0b0011, 1000: 0b0100,
                                        500: 0b0101, 250: 0b0110, 125: 0b0111}),
    Field("pwm_frequency", 0xA2, 3, 0, {256000: 0b1001}, {"dither": True}),
    Field("phase_delay", 0xA4, 7, 7, OFF_ON),
    Field("sink_pull_up", 0xA4, 6, 4, _PULLS_3717),
    Field("deghost", 0xA4, 3, 3, OFF_ON),
    Field("row_pull_down", 0xA4, 2, 0, _PULLS_3717),
]

IS31FL3749 = [
    Field("dither", FC0, 2, 1, {False: 0b00, True: 0b01}, {"bits": 16}),
    Field("dither", FC0, 2, 1, {True: 0b10}, {"bits": 12}),
    Field("dither", FC0, 2, 1, {False: 0b11}),
    Field("oscillator", FC0, 5, 3, {16e6: 0b000, 32e6: 0b001, 8e6: 0b010, 250e3: 0b011,
                                    12e6: 0b100, 24e6: 0b101, 6e6: 0b110, 190e3: 0b111}),
    Field("pwm_frequency", FC0, 5, 3, {62500: 0b000, 125000: 0b001, 31200: 0b010, 970: 0b011,
                                       46800: 0b100, 93700: 0b101, 23400: 0b110, 740: 0b111}),
    Field("pwm_frequency", FC0, 5, 3, {62500: 0b000, 125000: 0b001, 31200: 0b010,
                                       46800: 0b100, 93700: 0b101, 23400: 0b110}, {"bits": 12}),
    Field("pwm_frequency", FC0, 5, 3, {125000: 0b001, 93700: 0b101}, {"bits": 16}),
    Field("pwm_frequency", FC0, 5, 3, {488: 0b001, 366: 0b101}, {"bits": 16, "dither": False}),
    Field("current", FC0, 32, 9, {0: 0x000000, 255 / 256: 0xFFFFFF,
                                  (1 / 256, 0.5, 0.75): 0xC08001}),
    Field("phase_delay", FC0, 33, 33, OFF_ON),
    Field("di_edge", FC0, 34, 34, {"rising": 0, "falling": 1}),
    Field("do_edge", FC0, 35, 35, {"falling": 0, "rising": 1}),
    Field("do_delay", FC0, 37, 36, {0: 0b00, 1e-9: 0b10, 2e-9: 0b01, 3e-9: 0b11}),
    Field("random_scan", FC0, 38, 38, OFF_ON),
    Field("sync", FC1, 1, 0, {None: 0b00, "slave": 0b10, "master": 0b11}),
    Field("spread_cycle", FC1, 3, 2, {1980e-6: 0b00, 1200e-6: 0b01}),
    Field("spread_spectrum", FC1, 6, 6, OFF_ON),
    Field("thermal_shutdown", FC1, 7, 7, OFF_ON),
    Field("rolloff_current", FC1, 9, 8, ROLLOFF_CURRENT),
    Field("rolloff_temperature", FC1, 11, 10, ROLLOFF_TEMPERATURE),
    Field("pwm_override", FC1, 13, 12, {None: 0b00, "off": 0b10, "on": 0b11}),
    Field("row_pull_down", FC1, 16, 14, {None: 0b000, 0: 0b001, 1.4: 0b010, 2.1: 0b011,
                                         2.8: 0b100, 3.5: 0b101, 4.2: 0b110, 5.6: 0b111}),
    Field("deghost_period", FC1, 17, 17, {"off": 0, "blanking": 1}),
    Field("deghost_clocks", FC1, 19, 18, {5: 0b00, 12: 0b01, 30: 0b10}),
    Field("sink_pull_up", FC1, 27, 20, {
        None: 0x00, 10.8: 0x11, 10.1: 0x22, 9.4: 0x33, 8.7: 0x44, 8.0: 0x55, 7.3: 0x66, 6.6: 0x77,
        5.9: 0x88, 5.2: 0x99, 4.5: 0xAA, 3.8: 0xBB, 3.1: 0xCC, 2.4: 0xDD, 1.7: 0xEE, 1.0: 0xFF,
        (10.8, None): 0x01, (None, 1.0): 0xF0}),
    Field("power_saving", FC1, 28, 28, OFF_ON),
    Field("open_threshold", FC1, 30, 29, {0.15: 0b00, 0.2: 0b01, 0.25: 0b10, 0.1: 0b11}),
    Field("short_threshold", FC1, 32, 31, {0.925: 0b00, 0.943: 0b01, 0.962: 0b10, 0.907: 0b11}),
    Field("reply_pin", FC1, 47, 47, {"DI": 0, "DO": 1}),
]

IS31FL3751 = [
    Field("current", 0xC1, 1, 0, {1: 0b00, 0.75: 0b01, 0.5: 0b10, 0.25: 0b11}),
    Field("phase_delay", 0xC2, 7, 7, OFF_ON),
    Field("pwm_frequency", 0xC2, 2, 0, {31000: 0b000, 16000: 0b001, 8000: 0b010, 4000: 0b011,
                                        62000: 0b100, 124000: 0b101}),
    Field("pwm_frequency", 0xC2, 2, 0, {1950: 0b000, 920: 0b001, 460: 0b010, 220: 0b011,
                                        4000: 0b100, 8000: 0b101}, {"bits": 12}),
    Field("deghost_period", 0xC3, 5, 5, {"blanking": 0, "always": 1}),
    Field("deghost", 0xC3, 4, 4, OFF_ON),
    Field("sink_pull_up", 0xC3, 2, 0, {0.8: 0b000, 1.0: 0b001, 1.2: 0b010, 1.4: 0b011,
                                       1.6: 0b100, 2.0: 0b101, 2.4: 0b110, 2.8: 0b111}),
    Field("spread_spectrum", 0xC9, 4, 4, OFF_ON),
]

IS31FL3758 = [
    Field("dither", 0xF0, 2, 2, {True: 0, False: 1}),
    Field("deghost_period", 0xF0, 1, 1, {"blanking": 0, "off": 1}),
    Field("current", 0xF1, 7, 0, {0: 0x00, 1: 0xFF, (0.2, 0, 1): 0x33}, also=(0xF2, 0xF3)),
    Field("current", 0xF2, 7, 0, {0: 0x00, 1: 0xFF, (0, 0.2, 1): 0x33}, also=(0xF1, 0xF3)),
    Field("current", 0xF3, 7, 0, {0: 0x00, 1: 0xFF, (0, 1, 0.2): 0x33}, also=(0xF1, 0xF2)),
    Field("precharge", 0xF5, 7, 6, {0: 0b00, 20e-9: 0b01, 40e-9: 0b10, 80e-9: 0b11}),
    Field("deghost_strong", 0xF5, 5, 5, OFF_ON),
    Field("deghost", 0xF5, 4, 4, OFF_ON),
    Field("sink_pull_up", 0xF5, 3, 0, {
        None: 0x0, 3.2: 0x1, 3.0: 0x2, 2.8: 0x3, 2.6: 0x4, 2.4: 0x5, 2.2: 0x6, 2.0: 0x7,
        1.8: 0x8, 1.6: 0x9, 1.4: 0xA, 1.2: 0xB, 1.0: 0xC, 0.8: 0xD, 0.6: 0xE, 0: 0xF}),
    Field("phase_delay", 0xF6, 7, 7, OFF_ON),
    Field("over_current_ma", 0xF6, 5, 4, {None: 0b00, 90: 0b10, 120: 0b11}),
    Field("pwm_frequency", 0xF6, 2, 0, {260000: 0b001, 66000: 0b010, 16600: 0b011, 8300: 0b100,
                                        4100: 0b101}),
    Field("pwm_frequency", 0xF6, 2, 0, {70000: 0b001, 17600: 0b010, 4400: 0b011, 2200: 0b100,
                                        1100: 0b101, 550: 0b110, 275: 0b111},
          {"dither": False, "rows": 2}),
    Field("current_precision", 0xF7, 7, 7, OFF_ON),
    Field("oscillator_enabled", 0xF7, 5, 5, OFF_ON),
    Field("spread_spectrum", 0xF7, 4, 4, OFF_ON),
    Field("spread_range", 0xF7, 1, 0, {5: 0b00, 15: 0b01, 20: 0b10}),
    Field("deghost_point", 0xF8, 3, 2, {0.75: 0b00, 0.5: 0b01, 1: 0b11}),
    Field("deghost_clocks", 0xF8, 1, 0, {4: 0b00, 2: 0b01, 8: 0b10, 16: 0b11}),
]

# The fields that only a constructor sets.
MODE_FIELDS = {
    "IS31FL3237": [Field("bits", 0x00, 2, 1, {8: 0b00, 10: 0b01, 12: 0b10, 16: 0b11})],
    "IS31FL3717": [
        Field("rows", 0xA0, 7, 4, {9: 0b0000, 8: 0b0001, 7: 0b0010, 6: 0b0011, 5: 0b0100,
                                   4: 0b0101, 3: 0b0110, 2: 0b0111, 1: 0b1000}),
    ],
    "IS31FL3749": [
        Field("bits", FC0, 2, 1, {16: 0b01, 12: 0b10, 8: 0b11}),
        Field("rows", FC0, 8, 6, {4: 0b000, 3: 0b001, 2: 0b010, 1: 0b100}),
        Field("scan", FC0, 8, 6, {"paired": 0b011}, {"rows": 2}),
        Field("scan", FC0, 8, 6, {"PSW0": 0b100, "PSW1": 0b101, "PSW2": 0b110, "PSW3": 0b111},
              {"rows": 1}),
    ],
    "IS31FL3751": [
        Field("rows", 0xC0, 7, 4, {9: 0b0000, 8: 0b0001, 7: 0b0010, 6: 0b0011, 5: 0b0100,
                                   1: 0b1000}),
        Field("bits", 0xC2, 3, 3, {12: 0, 8: 1}),
    ],
    "IS31FL3758": [
        Field("rows", 0xF0, 7, 4, {9: 0b0000, 8: 0b0001, 7: 0b0010, 6: 0b0011, 5: 0b0100,
                                   4: 0b0101, 3: 0b0110, 2: 0b0111, 1: 0b1000, 0: 0b1100}),
        Field("rows", 0xF0, 7, 4, {4: 0b1001, 3: 0b1010, 2: 0b1011}, {"scan": "odd"}),
    ],
}
# fmt: on

FIELDS = {
    "IS31FL3237": IS31FL3237,
    "IS31FL3717": IS31FL3717,
    "IS31FL3749": IS31FL3749,
    "IS31FL3751": IS31FL3751,
    "IS31FL3758": IS31FL3758,
}
_PER_LED = {
    "IS31FL3237": {"scaling"},
    "IS31FL3749": {"scaling"},
    "IS31FL3751": {"scaling", "dot_enabled"},
}
SETTINGS = {
    name: {field.name for field in fields} | _PER_LED.get(name, set())
    for name, fields in FIELDS.items()
}

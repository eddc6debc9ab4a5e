"""What `is31fl` has released. Add to these tables; never change or remove an entry."""

# ruff: noqa: E501

# Each line of a text is one call with its arguments, or a list of attributes.
PACKAGE = """
    IS31FL3237(i2c, address=0x34, *, bits=8)
    IS31FL3717(i2c, address=0x34, *, rows=8)
    IS31FL3749(spi, cs=None, *, latch=None, rows=4, bits=8, chips=1, scan=None, fault=None, baudrate=None)
    IS31FL3751(i2c, address=0x5C, *, rows=9, bits=8)
    IS31FL3758(bus, address=0x10, *, cs=None, rows=9, scan=None)
    Layout(chip, order=None, *, along='sinks', sinks=None, rows=None, width=None, serpentine=False, rotation=0, flip_x=False, flip_y=False)
    Canvas(target, *, gamma=2.2, brightness=1.0, white_balance=None, power_limit_ma=None)
    Pixels(target, *, gamma=2.2, brightness=1.0, white_balance=None, power_limit_ma=None, auto_write=False)
    Scroller(display, text, *, color=None, background=0, font=None, y=None, speed=20, loop=True)
    GAMMA_32, GAMMA_64, __version__
"""

EVERY_DRIVER = """
    configure(**settings)
    deinit()
    fill(level)
    find_faults()
    load(levels)
    recover()
    resend()
    reset()
    show()
    __enter__, __exit__, __getitem__, __len__, __setitem__, enabled, height, max_current_ma,
    max_value, peak_current_ma, retries, supply_current_ma, width
"""

DRIVERS = {
    "IS31FL3237": """
        read_flags()
        read_register(register, *, page=0)
        write_register(register, value, *, page=0)
    """,
    "IS31FL3717": """
        read_register(register, *, page=0)
        write_register(register, value, *, page=0)
    """,
    "IS31FL3749": """
        clear_flags()
        read_flags(chip=None)
        read_register(command)
        write_register(command, data)
        chips, faulted
    """,
    "IS31FL3751": """
        breathe(leds=None, *, rise=0.84, on=0, fall=0.84, off=0, loops=None, start='rise', end='off')
        dot(anode, cathode)
        read_register(register, *, page=0)
        stop_breathing()
        write_register(register, value, *, page=0)
        breathing
    """,
    "IS31FL3758": """
        read_flags(*, scan=False)
        read_register(register, *, page=0)
        write_register(register, value, *, page=0)
    """,
}

# Each is an attribute, and a keyword of the constructor and of configure(), with this default.
# A setting with a value for each LED has that of every LED.
SETTINGS = {
    "IS31FL3237": {
        "current": 0.25,
        "dc_mode": False,
        "phase_delay": False,
        "phase_shifts": 0,
        "pwm_frequency": 62000,
        "rolloff_current": 0.55,
        "rolloff_temperature": 140,
        "scaling": 255 / 256,
        "spread_cycle": 0.00198,
        "spread_range": 5,
        "spread_spectrum": False,
    },
    "IS31FL3717": {
        "current": 0.25,
        "deghost": False,
        "dither": False,
        "phase_delay": True,
        "pwm_frequency": 32000,
        "row_pull_down": 2.4,
        "sink_pull_up": 2.4,
    },
    "IS31FL3749": {
        "current": 0.25,
        "deghost_clocks": 5,
        "deghost_period": "off",
        "di_edge": "rising",
        "dither": False,
        "do_delay": 3e-09,
        "do_edge": "rising",
        "open_threshold": 0.15,
        "oscillator": 32000000,
        "phase_delay": True,
        "power_saving": False,
        "pwm_frequency": 125000,
        "pwm_override": None,
        "random_scan": False,
        "reply_pin": "DO",
        "rolloff_current": 0.55,
        "rolloff_temperature": 140,
        "row_pull_down": None,
        "scaling": 255 / 256,
        "short_threshold": 0.925,
        "sink_pull_up": None,
        "spread_cycle": 0.00198,
        "spread_spectrum": False,
        "sync": None,
        "thermal_shutdown": True,
    },
    "IS31FL3751": {
        "current": 0.25,
        "deghost": False,
        "deghost_period": "blanking",
        "dot_enabled": True,
        "phase_delay": False,
        "pwm_frequency": 31000,
        "scaling": 1.0,
        "sink_pull_up": 0.8,
        "spread_spectrum": False,
    },
    "IS31FL3758": {
        "current": 63 / 255,
        "current_precision": True,
        "deghost": False,
        "deghost_clocks": 4,
        "deghost_period": "blanking",
        "deghost_point": 0.75,
        "deghost_strong": False,
        "dither": True,
        "oscillator_enabled": True,
        "over_current_ma": None,
        "phase_delay": False,
        "precharge": 0,
        "pwm_frequency": 260000,
        "sink_pull_up": 1.8,
        "spread_range": 5,
        "spread_spectrum": False,
    },
}

# The other keywords of each constructor, by chip and bus, each with its default.
_ALL = {"sdb": None, "r_iset": None, "retries": 0}
KEYWORDS = {
    ("IS31FL3237", "i2c"): {**_ALL, "max_write": None},
    ("IS31FL3717", "i2c"): {**_ALL, "max_write": None},
    ("IS31FL3749", "spi"): {**_ALL, "baudrate": None},
    ("IS31FL3751", "i2c"): {**_ALL, "max_write": None},
    ("IS31FL3758", "i2c"): {**_ALL, "max_write": None},
    ("IS31FL3758", "spi"): {**_ALL, "baudrate": None},
}

GRAPHICS = {
    "Layout": """
        leds()
        table(leds, *, width=None, height=None, rotation=0, flip_x=False, flip_y=False)
        tile(grid, *, rotation=0, flip_x=False, flip_y=False)
        chips, colors, height, width
    """,
    "Canvas": """
        deinit()
        draw_text(text, x=0, y=0, color=None, *, font=None)
        recover()
        resend()
        rgb(red, green, blue)
        show()
        show_async()
        text_width(text, *, font=None)
        __enter__, __exit__, brightness, buffer, gamma, height, layout, mode, palette,
        power_limit_ma, white_balance, width
    """,
    "Pixels": """
        deinit()
        draw_text(text, x=0, y=0, color=None, *, font=None)
        fill(color)
        load(frame)
        pixel(x, y, color=None)
        recover()
        resend()
        show()
        show_async()
        text_width(text, *, font=None)
        write()
        __enter__, __exit__, __getitem__, __iter__, __len__, __setitem__, auto_write, bpp,
        brightness, gamma, height, layout, n, power_limit_ma, white_balance, width
    """,
    "Scroller": """
        step()
        update()
        done, text
    """,
}

FONT = """
    baseline()
    get_ch(character)
    height()
    hmap()
    max_ch()
    max_width()
    min_ch()
    monospaced()
    reverse()
"""
MODULES = {
    "font3x5": FONT,
    "font5x7": FONT,
    "bringup": "run(open_chip, open_i2c=None, *, pause=0.5)",
}

GAMMA_32 = "00010204060a0d12161c21272e353d454e56606a747e8a95a1adbac7d4e2f0ff"
GAMMA_64 = (
    "0001020304050607080a0c0e10121416181a1d202326292c2f3235393d414549"
    "4d5155595e63686d72777c81868c92989ea4aab0b6bcc3cad1d8dfe6edf4fbff"
)

"""Every public operation that uses the bus, as a function of the chip."""

import is31fl
from lib.faults.scenes import show_frame


def _show_changes(*indexes):
    def operation(chip):
        for index in indexes:
            chip[index % len(chip)] ^= 0x55
        chip.show()

    return operation


def _assign(name, value):
    return lambda chip: setattr(chip, name, value)


def _assign_one(name, value):
    return lambda chip: getattr(chip, name).__setitem__(5, value)


def _show_on(kind):
    def operation(chip):
        display = getattr(is31fl, kind)(chip, gamma=1)
        display.fill(0x60)
        display.show()

    return operation


_COMMON = {
    "show_whole": lambda chip: show_frame(chip, 2),
    "show_one": _show_changes(9),
    "show_both_ends": _show_changes(0, -1),  # on the 3758 these lie on different pages
    "canvas_show": _show_on("Canvas"),
    "pixels_show": _show_on("Pixels"),
    "current": _assign("current", 0.75),
    "configure": lambda chip: chip.configure(current=0.5, phase_delay=not chip.phase_delay),
    "shut_down": _assign("enabled", False),
    "wake": _assign("enabled", True),
    "reset": lambda chip: chip.reset(),
    "deinit": lambda chip: chip.deinit(),
    "find_faults": lambda chip: repr(chip.find_faults()),
    "recover": lambda chip: chip.recover() and None,  # either answer is right after a retry
    "resend": lambda chip: chip.resend(),
}

# Between them the settings reach the control register, another one, and a change of PWM mode.
_SPECIAL = {
    "IS31FL3237": {
        "pwm_frequency": _assign("pwm_frequency", 2000),
        "dc_mode": _assign("dc_mode", (True, False, False)),
        "scaling": _assign("scaling", 0.25),
        "scale_one": _assign_one("scaling", 0.25),
        "read_flags": lambda chip: chip.read_flags(),
        "read_register": lambda chip: chip.read_register(0x70),
        "write_register": lambda chip: chip.write_register(0x70, 0x15),
    },
    "IS31FL3717": {
        "pwm_frequency": _assign("pwm_frequency", 2000),
        "dither": _assign("dither", True),
        "read_register": lambda chip: chip.read_register(0xA4),
        "write_register": lambda chip: chip.write_register(0xA4, 0x33),
    },
    "IS31FL3749": {
        "sink_pull_up": _assign("sink_pull_up", 4.5),
        "sync": _assign("sync", "slave"),
        "scaling": _assign("scaling", 0.25),
        "scale_one": _assign_one("scaling", 0.25),
        "read_flags": lambda chip: chip.read_flags(),
        "clear_flags": lambda chip: chip.clear_flags() if chip.enabled else None,
        "read_register": lambda chip: chip.read_register(0xA0),
        "write_register": lambda chip: chip.write_register(0x22, b"\x80\0\0\0\x01\x80"),
    },
    "IS31FL3751": {
        "pwm_frequency": _assign("pwm_frequency", 4000),
        "scaling": _assign("scaling", 0.25),
        "scale_one": _assign_one("scaling", 0.25),
        "dot_enabled": _assign_one("dot_enabled", False),
        "breathe": lambda chip: chip.breathe([1, 2], fall=1.68, start="fall"),
        "stop_breathing": lambda chip: chip.stop_breathing(),
        "read_register": lambda chip: chip.read_register(0xC3),
        "write_register": lambda chip: chip.write_register(0xC3, 0x23),
    },
    "IS31FL3758": {
        "deghost_period": _assign("deghost_period", "off"),
        "over_current_ma": _assign("over_current_ma", 90),
        "dither": _assign("dither", False),
        "read_flags": lambda chip: chip.read_flags(),
        "scan_flags": lambda chip: chip.read_flags(scan=True),
        "read_register": lambda chip: chip.read_register(0xF5),
        "read_page_1": lambda chip: chip.read_register(0x01, page=1) and None,
        "write_register": lambda chip: chip.write_register(0xF8, 0x05),
    },
}

OPERATIONS = {name: {**_COMMON, **special} for name, special in _SPECIAL.items()}

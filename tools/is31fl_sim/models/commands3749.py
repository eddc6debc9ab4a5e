"""The IS31FL3749's commands (Table 1), and the rules for its two function registers."""

from .support import field

CLEAR = 0x02
UPDATE = 0x08
RESET = 0x0E
WRITE_FC0 = 0x20
WRITE_FC1 = 0x22
WRITE_SCALING = 0x40  # plus twice the switch number
WRITE_PWM = 0x60  # plus twice the switch number
READ_FC0 = 0xA0
READ_FC1 = 0xA2
READ_RESULTS = 0xB4
READ_FLAGS = 0xDE

READ_BIT = 0x80
REPLY_BYTES = 6

_DATA_BYTES = {
    CLEAR: 0,
    UPDATE: 0,
    RESET: 0,
    WRITE_FC0: 6,
    WRITE_FC1: 6,
    READ_FC0: 0,
    READ_FC1: 0,
    READ_RESULTS: 0,
    READ_FLAGS: 0,
}
for _offset in (0, 2, 4, 6):
    _DATA_BYTES[WRITE_SCALING + _offset] = 24
    _DATA_BYTES[WRITE_PWM + _offset] = 48

FC0_DEFAULT = 0x003B_FFFF_FE02
FC1_DEFAULT = 0x8000_0000_0080
FC0_BITS = 0x007F_FFFF_FFFF
FC1_BITS = 0x8079_FFFF_FFCF
FC1_PULLS = 0x0FF1_C000  # CSGBPU, CSRPU and PSWPD
FC1_TSD = 0x80

OSC_MHZ = (16, 32, 8, 0.25, 12, 24, 6, 0.19)
PWM_BITS = (16, 16, 12, 8)


def data_bytes(command: int) -> int | None:
    """How many bytes follow a command, or None if it is unknown. Bit 0 is ignored."""
    return _DATA_BYTES.get(command & 0xFE)


def fc0_refusal(fc0: int) -> str | None:
    """Why a value may not be written to FC0."""
    mhz, bits = OSC_MHZ[field(fc0, 5, 3)], PWM_BITS[field(fc0, 2, 1)]
    if fc0 & ~FC0_BITS:
        return "reserved bits of FC0 are set"
    if bits == 16 and mhz < 24:
        return f"16-bit and 8+8-bit modes need 24 or 32 MHz, not {mhz} MHz"
    if bits != 8 and mhz < 1:
        return f"{mhz} MHz is for 8-bit mode only"
    return None


def fc1_refusal(fc1: int) -> str | None:
    """Why a value may not be written to FC1."""
    if fc1 & ~FC1_BITS:
        return "reserved bits of FC1 are set"
    if field(fc1, 19, 18) == 3:
        return "DTS=11 is not allowed in FC1"
    if field(fc1, 3, 2) > 1:
        return "SCLT=1x is not allowed in FC1"
    return None

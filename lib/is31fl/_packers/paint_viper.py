"""The painter in viper. `paint_plain` is its twin and documents it.

`frame_viper` gives the rules that viper code follows here.
"""

import micropython


@micropython.viper
def copy_spans(target: ptr8, source: ptr8, spans, wide: bool):
    span = int(ptr8(spans))
    while ptr16(span + 2)[0]:
        at = ptr16(span)[0] << int(wide)
        end = ptr16(span + 2)[0] << int(wide)
        while end - at:
            target[at] = source[at]
            at += 1
        span += 4


@micropython.viper
def times(a: int, b: int) -> int:
    low = (a & 0xFFF) * (b & 0xFFF) >> 12
    middle = (a >> 12) * (b & 0xFFF) + (a & 0xFFF) * (b >> 12)
    return (a >> 12) * (b >> 12) + (middle + low + 0x800 >> 12)


@micropython.viper
def make_curve(curves, index, light, curve):
    wide = int(curves.wide)
    target = int(ptr8(curves.table)) + (int(index) << 8 + wide)
    source = int(ptr8(light))
    high = int(curve.top) >> 12
    low = int(curve.top) & 0xFFF
    below = int(curve.below)
    step = int(curve.step)
    full = curve.full
    least = 0  # a value of 0 may be dark
    lit = int(curve.least)
    end = source + 1024
    while end - source:
        part = ptr32(source)[0]
        # `times`, without the call.
        middle = (part >> 12) * low + (part & 0xFFF) * high + ((part & 0xFFF) * low >> 12)
        level = (part >> 12) * high + (middle + 0x800 >> 12) + 128 >> 8
        if below:
            floor = ((int(times(part, full)) + 128 >> 8) * below + step - 1) // step
            if level < floor:
                level = floor
        if level < least:
            level = least
        least = lit
        if wide:
            ptr16(target)[0] = level
        else:
            ptr8(target)[0] = level
        target += 1 + wide
        source += 4


@micropython.viper
def paint(painter):
    entry = 0
    target = 0
    pixels = ptr8(painter.picture)
    curves = painter.curves
    curve = ptr8(curves.table)
    wide = int(curves.wide)
    tinted = int(curves.tinted)
    rgb565 = int(len(painter.rgb565))
    colors = ptr8(painter.rgb565)
    kinds = ptr8(painter.kinds)
    levels = int(ptr8(painter.levels))
    sources = int(ptr8(painter.sources))
    span = int(ptr8(painter.spans))
    while ptr16(span + 2)[0]:
        led = ptr16(span)[0]
        entry = sources + 2 * led
        end = sources + 2 * ptr16(span + 2)[0]
        target = levels + (led << wide)
        span += 4
        if not wide | tinted | rgb565:
            while end - entry:
                ptr8(target)[0] = curve[pixels[ptr16(entry)[0]]]
                target += 1
                entry += 2
        while end - entry:
            at = ptr16(entry)[0]
            value = pixels[at]
            if rgb565:
                color = colors[kinds[led]]
                if color == 0:
                    value = pixels[at + 1] & 0xF8
                    value |= value >> 5
                elif color == 1:
                    value = (pixels[at + 1] << 5 | value >> 3) & 0xFC
                    value |= value >> 6
                else:
                    value = value << 3 & 0xF8
                    value |= value >> 5
            if tinted:
                value |= kinds[led] << 8
            if wide:
                ptr16(target)[0] = ptr16(int(curve) + value + value)[0]
            else:
                ptr8(target)[0] = curve[value]
            target += 1 + wide
            entry += 2
            led += 1

"""The painter in viper. `_paint_plain` is its twin and documents it.

`_pack_viper` gives the rules that viper code follows here.
"""

import micropython


@micropython.viper
def paint(job):
    # A function's first three variables live in registers, so the busiest come first.
    entry = 0
    target = 0
    frame, picture, sources, channels, spans, curves, style = job
    pixels = ptr8(picture)
    curve = ptr8(curves)
    colors = ptr8(channels)
    span = ptr8(spans)
    word = ptr8(style)
    step = word[3] - 2
    direct = step == 1 and word[4] == 0 and word[5] == 0
    frame_start = int(ptr8(frame))
    entry = int(ptr8(sources))
    led = 0
    while span[2] | span[3]:
        end = entry + 2 * (span[2] | span[3] << 8)
        target = frame_start + (span[4] | span[5] << 8)
        span = ptr8(int(span) + 6)
        if direct:
            while end - entry:
                ptr8(target)[0] = curve[pixels[ptr8(entry)[0] | ptr8(entry)[1] << 8]]
                target += 1
                entry += 2
        while end - entry:
            at = ptr8(entry)[0] | ptr8(entry)[1] << 8
            value = pixels[at]
            if word[4]:
                if colors[led] == 0:
                    value = pixels[at + 1] & 0xF8
                    value |= value >> 5
                elif colors[led] == 1:
                    value = (pixels[at + 1] << 5 | value >> 3) & 0xFC
                    value |= value >> 6
                else:
                    value = value << 3 & 0xF8
                    value |= value >> 5
            if word[5]:
                value |= colors[led] << 8
            if word[0] == 1:
                ptr8(target)[0] = curve[value]
            else:
                level = (curve[value + value] | curve[value + value + 1] << 8) << word[1]
                high = ptr8(target + word[0] - 1)
                ptr8(target)[0] = level
                high[0] = high[0] & word[2] | level >> 8
            target += step
            entry += 2
            led += 1

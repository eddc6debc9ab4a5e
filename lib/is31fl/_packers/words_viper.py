"""The packer of two-byte levels in viper. `words_plain` is its twin and documents it.

`frame_viper` gives the rules that viper code follows here.
"""

import micropython


@micropython.viper
def pack_words(frame, levels):
    form = frame.form
    width = int(form.bits) + 7 >> 3
    shift = int(form.shift)
    keep = int(form.keep)
    step = 1 - 2 * int(form.backwards)
    for run in frame.runs:
        source = int(ptr8(levels)) + width * int(run[0])
        end = source + width * int(run[1])
        target = int(ptr8(frame.new)) + int(run[2])
        if step < 0:
            target += 2 * int(run[1]) - 1
        while end - source:
            level = ptr8(source)[0]
            if width == 2:
                level = ptr16(source)[0]
            level <<= shift
            ptr8(target)[0] = level
            target += step
            ptr8(target)[0] = ptr8(target)[0] & keep | level >> 8
            target += step
            source += width

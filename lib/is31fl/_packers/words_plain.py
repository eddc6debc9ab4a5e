"""The packer of two-byte levels for runtimes without viper."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .frame import Frame, Levels


def pack_words(frame: "Frame", levels: "Levels") -> None:
    """Put levels that take two bytes each into `frame.new`."""
    form, new, view = frame.form, frame.new, memoryview(levels)
    shift, keep, step = form.shift, form.keep, -1 if form.backwards else 1
    for first, count, at in frame.runs:
        if form.backwards:
            at += 2 * count - 1
        for level in view[first : first + count]:
            level <<= shift
            new[at] = level & 0xFF
            at += step
            new[at] = new[at] & keep | level >> 8
            at += step

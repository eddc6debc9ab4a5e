"""The packer of two-byte levels for runtimes without viper."""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .frame import Frame, Levels


def pack_words(frame: "Frame", levels: "Levels") -> None:
    """Put levels that take two bytes each into `frame.new`. A run is one long integer."""
    form, new = frame.form, frame.new
    for first, count, offset in frame.runs:
        run = levels[first : first + count]
        words = int.from_bytes(run if form.bits > 8 else array("H", list(run)), "little")
        words <<= form.shift
        end = offset + 2 * count
        if form.keep:
            keep = int.from_bytes(bytes((0, form.keep)) * count, "little")
            words |= int.from_bytes(new[offset:end], "little") & keep
        new[offset:end] = words.to_bytes(2 * count, "big" if form.backwards else "little")

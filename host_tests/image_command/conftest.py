import io
import re
from types import SimpleNamespace

import pytest

from is31fl_image.cli import main

_HEADER = re.compile(
    rb"P([56])\n(?:# written by is31fl-image\n)?# delay (\d+) ms\n(\d+) (\d+)\n255\n"
)


def _read(data):
    """Each frame's pixels and delay. Nothing else may be in the file."""
    frames, delays = [], []
    while data:
        found = _HEADER.match(data)
        kind, delay, width, height = map(int, found.groups())
        end = found.end() + width * height * (3 if kind == 6 else 1)
        assert end <= len(data)
        pixels, data = data[found.end() : end], data[end:]
        frames.append(list(zip(*[iter(pixels)] * 3)) if kind == 6 else list(pixels))
        delays.append(delay)
    return frames, delays


@pytest.fixture
def saved():
    """Gives the bytes of a file that Pillow writes from one picture or several."""

    def save(kind, first, *others, **options):
        if others:
            options.update(save_all=True, append_images=others)
        first.save(file := io.BytesIO(), kind, **options)
        return file.getvalue()

    return save


@pytest.fixture
def convert(tmp_path, capsys):
    """Run the command on a file's bytes. `frames` is empty if nothing was written."""

    def run(data, size, *options, name="out.ppm"):
        source, output = tmp_path / "source", tmp_path / name
        source.write_bytes(data)
        output.unlink(missing_ok=True)
        status = main([str(source), "--size", size, "-o", str(output), *options])
        printed = capsys.readouterr()
        assert status == (0 if output.exists() else 1)
        assert not list(tmp_path.glob(".*"))
        frames, delays = _read(output.read_bytes() if output.exists() else b"")
        error = printed.err.removeprefix(f"{source}: ").strip()
        return SimpleNamespace(
            frames=frames, delays=delays, path=output, printed=printed.out, error=error
        )

    return run

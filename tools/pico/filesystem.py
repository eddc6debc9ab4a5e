"""Build the flash file system that a board boots with."""

from collections.abc import Mapping
from pathlib import Path

from littlefs import LittleFS
from rp2040py.boards import FlashLayout

# Board path -> a host file, a host directory, or the file's content.
Files = Mapping[str, Path | str | bytes]


def collect(files: Files) -> dict[str, bytes]:
    """Read `files` into board path -> content, walking directories."""
    contents = {}
    for name, source in files.items():
        name = name.strip("/")
        if isinstance(source, bytes):
            contents[name] = source
        elif Path(source).is_dir():
            for path in sorted(Path(source).rglob("*")):
                inner = path.relative_to(source)
                if path.is_file() and "__pycache__" not in inner.parts:
                    contents[f"{name}/{inner.as_posix()}".lstrip("/")] = path.read_bytes()
        else:
            contents[name] = Path(source).read_bytes()
    return contents


def littlefs_image(contents: Mapping[str, bytes], layout: FlashLayout) -> bytes:
    """MicroPython's file system. rp2040py's own builder cannot make directories."""
    volume = LittleFS(
        block_size=layout.fs_blocksize, block_count=layout.fs_blockcount, prog_size=256
    )
    for name, content in contents.items():
        if folder := name.rpartition("/")[0]:
            volume.makedirs(folder, exist_ok=True)
        with volume.open(name, "wb") as file:
            file.write(content)
    volume.unmount()
    return bytes(volume.context.buffer)

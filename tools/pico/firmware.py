"""Find the official firmware images. `python -m pico.firmware` downloads them."""

import os
import sys
from pathlib import Path

from rp2040py.utils import firmware_retrieve

VERSIONS = {"micropython": "1.25.0", "circuitpython": "9.2.8"}


class NoFirmware(Exception):
    """No image was named, and none has been downloaded."""


def variable(runtime: str) -> str:
    """The environment variable that names an image of `runtime`."""
    return f"IS31FL_{runtime.upper()}_UF2"


def find(runtime: str) -> Path:
    """The image named in the environment, else the one in rp2040py's cache. Never downloads."""
    if runtime not in VERSIONS:
        raise ValueError(f"runtime must be one of {', '.join(VERSIONS)}, not {runtime!r}")
    if named := os.environ.get(variable(runtime)):
        if not Path(named).is_file():
            raise FileNotFoundError(f"{variable(runtime)} names {named}, which is not a file")
        return Path(named)
    if (cached := _cache_path(runtime)).is_file():
        return cached
    raise NoFirmware(
        f"no {runtime} firmware: run `PYTHONPATH=tools python -m pico.firmware` to download"
        f" {VERSIONS[runtime]}, or set {variable(runtime)} to a Raspberry Pi Pico .uf2 file"
    )


def download(runtime: str) -> Path:
    """Fetch the image into rp2040py's cache, unless it is there already."""
    try:
        path = firmware_retrieve.retrieve(firmware_retrieve.SPECS[runtime], VERSIONS[runtime])
    except BaseException:
        # rp2040py can leave part of a file behind, which would pass for firmware next time.
        _cache_path(runtime).unlink(missing_ok=True)
        raise
    if path is None:
        raise OSError("the server refused or timed out")
    return path


def _url(runtime: str) -> str:
    boards = firmware_retrieve.SPECS[runtime].boards
    assert boards is not None
    return boards["pico"].fw[VERSIONS[runtime]]


def _cache_path(runtime: str) -> Path:
    # rp2040py has no call that looks in its cache without downloading on a miss.
    return Path.home() / ".cache" / "rp2040py" / _url(runtime).rpartition("/")[2]


def main() -> int:
    """Download both images and say where they are."""
    status = 0
    for runtime, version in VERSIONS.items():
        try:
            print(f"{runtime} {version}: {download(runtime)}")
        except OSError as error:
            print(f"cannot download {_url(runtime)}: {error}", file=sys.stderr)
            print(f"Set {variable(runtime)} to a copy of that file instead.", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())

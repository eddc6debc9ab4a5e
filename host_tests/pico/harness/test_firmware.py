"""Finding and downloading firmware, against a mock server."""

import io
from pathlib import Path
from urllib.error import HTTPError

import pytest

from pico import firmware


@pytest.fixture(autouse=True)
def server(monkeypatch, tmp_path):
    """An empty cache, and a mock server that gives the responses put in this list."""
    responses = []

    def urlopen(url, timeout):
        if not responses:
            raise HTTPError(url, 404, "Not Found", None, None)
        return responses.pop(0)

    monkeypatch.setattr("urllib.request.urlopen", urlopen)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    for runtime in firmware.VERSIONS:
        monkeypatch.delenv(firmware.variable(runtime), raising=False)
    return responses


def test_finding_never_downloads_and_says_how_to(server):
    server.append(io.BytesIO(b"image"))
    with pytest.raises(firmware.NoFirmware, match="pico.firmware.*IS31FL_MICROPYTHON_UF2"):
        firmware.find("micropython")


def test_downloads_are_found_afterwards(server):
    server += [io.BytesIO(b"micro"), io.BytesIO(b"circuit")]
    assert firmware.main() == 0
    micro, circuit = firmware.find("micropython"), firmware.find("circuitpython")
    assert (micro.read_bytes(), circuit.read_bytes()) == (b"micro", b"circuit")
    assert micro.name.endswith("v1.25.0.uf2") and circuit.name.endswith("9.2.8.uf2")


def test_failed_downloads_leave_nothing_behind(server, capsys):
    class Dropped(io.BytesIO):
        def read(self, size):
            raise ConnectionResetError

    server.append(Dropped())
    assert firmware.main() == 1
    assert capsys.readouterr().err.count("cannot download") == 2
    with pytest.raises(firmware.NoFirmware):
        firmware.find("micropython")


def test_a_named_file_wins_and_must_exist(server, monkeypatch, tmp_path):
    server.append(io.BytesIO(b"cached"))
    firmware.download("circuitpython")
    named = tmp_path / "named.uf2"
    monkeypatch.setenv("IS31FL_CIRCUITPYTHON_UF2", str(named))
    with pytest.raises(FileNotFoundError, match="IS31FL_CIRCUITPYTHON_UF2"):
        firmware.find("circuitpython")
    named.touch()
    assert firmware.find("circuitpython") == named

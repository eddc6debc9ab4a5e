"""What `make install` compiles for each firmware."""

import sys

import pytest

from builds import compiler

FILES = {"a.py": b"A = 1", "b_viper.py": b"@micropython.viper\ndef f(): pass"}
SOURCE = {"a.py": b"A =", "b_viper.py": b"@mi"}
BYTECODE = {"a.mpy": b"M\6\0", "b_viper.py": b"@mi"}


def native(code):
    return {"a.mpy": b"M\6\0", "b_viper.mpy": b"M\6" + bytes([code << 2 | 3])}


def headers(firmware):
    files, words = compiler.compile_for(firmware, FILES)
    return {name: content[:3] for name, content in files.items()}, words


# sys.implementation._mpy is processor << 10 | revision << 8 | version.
@pytest.mark.parametrize(
    "firmware, expected, words",
    [
        (0x1306, native(4), "for armv6m"),
        (0x1F06, native(7), "for armv7emsp"),
        (0x2B06, native(10), "for xtensawin"),
        (0x2F06, native(11), "for rv32imc"),
        (0x12F06, native(11), "for rv32imc"),  # with a flag for an extension of RISC-V
        (0x1206, BYTECODE, "viper code as source"),  # MicroPython 1.22
        (0x0306, BYTECODE, "viper code as source"),  # no native emitter
        (0x2706, BYTECODE, "viper code as source"),  # the ESP8266, which is not tested
        (0x1007, SOURCE, "needs .mpy version 7"),
        (0, SOURCE, "no .mpy version"),
    ],
)
def test_each_firmware(firmware, expected, words):
    assert headers(firmware)[0] == expected
    assert words in headers(firmware)[1]


@pytest.fixture
def uncached():
    compiler.compile_module.cache_clear()


@pytest.mark.parametrize("release", ["1.24.1.post3", "1.25.0"])
def test_a_release_that_miscompiles_is_not_used(monkeypatch, uncached, release):
    monkeypatch.setattr(compiler, "_release", lambda: release)
    assert headers(0x2F06)[0] == BYTECODE
    assert headers(0x1306)[0] == native(4)
    with pytest.raises(compiler.CompileError, match="miscompiles rv32imc"):
        compiler.compile_files(FILES, "rv32imc")


def test_without_mpy_cross(monkeypatch, uncached):
    monkeypatch.setitem(sys.modules, "mpy_cross", None)
    assert headers(0x1306) == (SOURCE, "source, as mpy-cross is not installed")

"""Each construct that viper code must avoid really fails here, and what replaces it works.

So these processors can show a code generator's faults, and the rules are still needed.
"""

import pytest

import cpus

MODULE = """\
import micropython

@micropython.viper
def sample(x: int, i: int, p: ptr8) -> int:  # the faults depend on x and i being in registers
    {}
    return i + x

memory = bytearray(300)
memory[256] = 7
result = sample(40, 1, memory), bytes(memory[:4])
"""

# A release and processor that get it wrong, the construct, its replacement, and the right result.
FAULTS = {
    "constant store": ("1.25.0", "xtensawin", "p[1] = x", "p[i] = x", (41, b"\0\x28\0\0")),
    "far load": ("1.29.0", "xtensawin", "x = p[256]", "x = p[i + 255]", (8, bytes(4))),
    "wide pointer": (
        "1.27.0",
        "armv7emsp",
        "ptr16(p)[i] = x",
        "ptr16(int(p) + 2 * i)[0] = x",
        (41, b"\0\0\x28\0"),
    ),
    "negation": ("1.28.0", "rv32imc", "i = -x", "i = 0 - x", (0, bytes(4))),
    "inversion": ("1.23.0", "armv7emsp", "i = ~x", "i = x ^ -1", (-1, bytes(4))),
}


def outcome(release, processor, line, folder):
    source = folder / "source"
    source.mkdir(parents=True)
    (source / "sample.py").write_text(MODULE.format(line))
    compiled = cpus.compile_library(release, processor, folder / "compiled", source)
    script = folder / "script.py"
    script.write_text("import sample\nprint(sample.result)\n")
    try:
        return cpus.build(processor).run(script, path=[compiled]).strip()
    except cpus.ScriptError as error:
        assert "Segmentation fault" in str(error)
        return "a crash"


@pytest.mark.parametrize("fault", FAULTS)
def test_the_construct_fails_and_its_replacement_works(fault, tmp_path):
    release, processor, construct, replacement, right = FAULTS[fault]
    assert outcome(release, processor, replacement, tmp_path / "good") == repr(right)
    assert outcome(release, processor, construct, tmp_path / "bad") != repr(right)

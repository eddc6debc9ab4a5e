"""Boards that keep the library imported from test to test, as importing is the slowest part."""

import ast
from contextlib import ExitStack

import pytest

from pico import LIBRARY, ROOT, Pico
from pico.chips import HOOKUPS
from pico.firmware import VERSIONS, NoFirmware, find
from pico.precompile import precompiled

WIRING = {"micropython": "pico.py", "circuitpython": "circuitpython.py"}
LEAST_FREE = 55_000  # bytes: enough to compile one more driver


class Board(Pico):
    """A Pico whose `i2c`, `spi` and `cs` come from the wiring file that a user would copy."""

    def __init__(self, runtime):
        files = LIBRARY | {"wiring.py": ROOT / "boards" / WIRING[runtime]}
        files["fish.ppm"] = ROOT / "examples/fish.ppm"
        super().__init__(runtime, precompiled(files) if runtime == "micropython" else files)

    def start(self, hookup, *keywords):
        """Attach the models, leave their driver in `chip`, and return them."""
        wired = hookup.attach(self)
        self.run(hookup.construct(*keywords))
        return wired

    def make_room(self):
        """Forget the last test, and all imports if too many have piled up for another."""
        self.detach_all()
        free = "chip = display = None\nimport gc; gc.collect(); print(gc.mem_free())"
        if int(self.run(free)) < LEAST_FREE:
            self.start_over()

    def value(self, expression):
        return ast.literal_eval(self.run(f"print(repr(({expression})))"))


@pytest.fixture(scope="module")
def board_for():
    """Gives the Board for a runtime with nothing attached, or skips if it has no firmware."""
    boards = {}
    with ExitStack() as stack:

        def board(runtime):
            if runtime not in boards:
                try:
                    find(runtime)
                except NoFirmware as error:
                    pytest.skip(str(error))
                boards[runtime] = stack.enter_context(Board(runtime))
            boards[runtime].make_room()
            boards[runtime].run(
                "import wiring; i2c = wiring.open_i2c(); spi, cs = wiring.open_spi()"
            )
            return boards[runtime]

        yield board


@pytest.fixture(params=VERSIONS)
def board(request, board_for):
    """Each runtime in turn."""
    return board_for(request.param)


@pytest.fixture
def micropython(board_for):
    return board_for("micropython")


@pytest.fixture(
    params=[hookup for hookup in HOOKUPS if hookup.name != "IS31FL3749" or hookup.chips > 1],
    ids=lambda hookup: f"{hookup.name}-{hookup.bus}",
)
def hookup(request):
    """Each chip on each of its buses. The IS31FL3749 is a cascade."""
    return request.param

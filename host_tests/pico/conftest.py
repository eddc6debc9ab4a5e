"""Emulated Picos with the library in /lib. Each boots once, and starts over for every test."""

from contextlib import ExitStack

import pytest

from pico import LIBRARY, Pico
from pico.firmware import VERSIONS, NoFirmware


@pytest.fixture(scope="session")
def booted():
    """Gives the running Pico for a runtime, or skips the test if its firmware is missing."""
    boards = {}
    with ExitStack() as stack:

        def board(runtime):
            if runtime not in boards:
                try:
                    boards[runtime] = stack.enter_context(Pico(runtime, LIBRARY))
                except NoFirmware as error:
                    pytest.skip(str(error))
            return boards[runtime]

        yield board


@pytest.fixture(scope="session")
def micropython_pico(booted):
    return booted("micropython")


@pytest.fixture(scope="session")
def circuitpython_pico(booted):
    return booted("circuitpython")


@pytest.fixture(params=VERSIONS)
def pico(request, booted):
    """Each runtime in turn."""
    board = booted(request.param)
    board.start_over()
    return board


@pytest.fixture(autouse=True)
def _start_over(request):
    for name in "micropython_pico", "circuitpython_pico":
        if name in request.fixturenames:
            request.getfixturevalue(name).start_over()

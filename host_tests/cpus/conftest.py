from pathlib import Path

import pytest

import cpus
from builds import LIB
from cpus.runtime import TEST_PATH

WATCHER = Path(__file__).with_name("watch_viper.py")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup():
    return (yield from skip_if_unavailable())


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    return (yield from skip_if_unavailable())


def skip_if_unavailable():
    try:
        return (yield)
    except cpus.Unavailable as error:
        pytest.skip(str(error))


@pytest.fixture(scope="session", params=cpus.PROCESSORS)
def micropython(request):
    return cpus.build(request.param)


@pytest.fixture(scope="session")
def run_with_viper():
    """Runs a program that must use the viper code in `library`, or None for the frozen copy.

    Returns the lines that it printed, and the stems of the viper modules that it loaded.
    """

    def run(micropython, program, library=LIB):
        path = (library, *TEST_PATH) if library else TEST_PATH
        *lines, last = micropython.run(WATCHER, *map(str, program), path=path).splitlines()
        files = [Path(file) for file in last.split("\t")]
        assert all(file.is_relative_to(library or "is31fl") for file in files), files
        return lines, [file.stem.removesuffix("_viper") for file in files]

    return run

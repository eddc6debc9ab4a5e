"""Gives a program's file what a board would: its neighbours to import, and `wiring`."""

import importlib.util
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from types import ModuleType

from .._wiring import built_in


class _WiringFinder:
    """Finds `wiring` in a file of any name, which runs only if the program imports it."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name != "wiring":
            return None
        loader = SourceFileLoader(name, str(self._path))
        return importlib.util.spec_from_loader(name, loader)


def _existing(path: Path) -> Path:
    if not path.is_file():
        raise FileNotFoundError(f"{path} is not a file")
    return path.resolve()


def provide_wiring(cleanup: ExitStack, path: Path | None) -> None:
    """Make `import wiring` give the file at `path`, or else the built-in module."""
    finder = None if path is None else _WiringFinder(_existing(path))
    hidden = sys.modules.pop("wiring", None)
    if hidden is not None:
        cleanup.callback(sys.modules.__setitem__, "wiring", hidden)
    cleanup.callback(sys.modules.pop, "wiring", None)
    if finder is None:
        sys.modules["wiring"] = built_in
    else:
        sys.meta_path.insert(0, finder)
        cleanup.callback(sys.meta_path.remove, finder)


def prepare(
    cleanup: ExitStack, path: Path, name: str, args: Sequence[str], wiring: Path | None
) -> ModuleType:
    """Set up imports and `sys.argv` until `cleanup` closes. Return the program's empty module."""
    folder = _existing(path).parent
    if wiring is None and (folder / "wiring.py").is_file():
        wiring = folder / "wiring.py"
    provide_wiring(cleanup, wiring)
    folders = [folder, folder / "lib"]
    cleanup.callback(_forget_modules, folders, set(sys.modules))
    cleanup.callback(setattr, sys, "path", sys.path)
    cleanup.callback(setattr, sys, "argv", sys.argv)
    sys.path = [*map(str, folders), *sys.path]
    sys.argv = [str(path), *args]
    importlib.invalidate_caches()
    module = ModuleType(name)
    module.__file__ = str(path)
    return module


def execute(module: ModuleType) -> None:
    """Run the file of a module from `prepare`."""
    path = str(module.__file__)
    exec(compile(Path(path).read_bytes(), path, "exec", dont_inherit=True), vars(module))


def _forget_modules(folders: list[Path], known: set[str]) -> None:
    """Unload the program's own modules, which may hold drivers of chips that are gone."""
    for name in set(sys.modules) - known:
        top = name.partition(".")[0]
        homes = [folder / home for folder in folders for home in (top, top + ".py")]
        if top not in known and any(home.exists() for home in homes):
            del sys.modules[name]

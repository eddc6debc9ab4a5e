"""Writes package.json, the list of files that MicroPython's `mip` installs."""

import json
from collections.abc import Iterable

from builds import ROOT, modules
from is31fl import __version__


def listing(files: Iterable[str], folder: str = "") -> str:
    """A package.json for `files`, which lie in `folder` beside it.

    Its URLs are relative, so it serves from a checkout and from any host.
    """
    urls = ",\n".join(f"    {json.dumps([name, folder + name])}" for name in files)
    return f'{{\n  "version": "{__version__}",\n  "urls": [\n{urls}\n  ]\n}}\n'


def source_listing() -> str:
    return listing(modules(), "lib/")


if __name__ == "__main__":
    (ROOT / "package.json").write_text(source_listing())

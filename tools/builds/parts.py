"""Divides the library into the parts that install separately: each chip, graphics and bringup.

A part is its own files and all that they import, so parts overlap, and each is whole alone.
"""

import re
from collections.abc import Iterable, Mapping

from builds.imports import Use, uses

_CHIP = re.compile(r"is31fl/_chips/is31fl(\w+)\.py")
_OTHERS = {"graphics": ("is31fl/_graphics/", "is31fl/font"), "bringup": ("is31fl/bringup/",)}
_OPTIONAL = ("is31fl/_chips/", *(start for starts in _OTHERS.values() for start in starts))


def is_chip(part: str) -> bool:
    return part not in _OTHERS


def own_files(files: Iterable[str]) -> dict[str, list[str]]:
    """The files that make each part what it is."""
    files = sorted(files)
    own = {match[1]: [file] for file in files if (match := _CHIP.fullmatch(file))}
    for part, starts in _OTHERS.items():
        own[part] = [file for file in files if file.startswith(starts)]
    return own


def divide(sources: Mapping[str, bytes]) -> dict[str, list[str]]:
    """Return each part's files."""
    graph = {name: uses(name, source, sources) for name, source in sources.items()}
    own = own_files(sources)
    used = {file for part in own for file in _follow(own[part], part, graph)}
    # Whatever no import leads to may be a public module, so every part has it.
    rest = [file for file in sources if file not in used]
    return {part: sorted(_follow(own[part] + rest, part, graph)) for part in own}


def _follow(start: list[str], part: str, graph: Mapping[str, set[Use]]) -> set[str]:
    found, waiting = set(start), list(start)
    while waiting:
        user = waiting.pop()
        for file, deferred in graph[user]:
            # Another part that is imported on first use is the user's to add. But a chip's
            # helper is no part, and comes with the chip that asks for it.
            helper = is_chip(part) and _is_chip_helper(file) and user.startswith("is31fl/_chips/")
            optional = deferred and file.startswith(_OPTIONAL) and not helper
            if file not in found and not optional:
                found.add(file)
                waiting.append(file)
    return found


def _is_chip_helper(file: str) -> bool:
    return file.startswith("is31fl/_chips/") and not _CHIP.fullmatch(file)

"""Compares what an object offers now with a text of released calls and attributes."""

import inspect
from inspect import Parameter

_POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
_STARRED = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def breaks(owner, released):
    """Return how `owner` would fail a program written for `released`. Additions do not."""
    found = []
    for line in filter(None, map(str.strip, released.splitlines())):
        names, _, arguments = line.partition("(")
        for name in names.replace(",", " ").split():
            # The class is asked first, since reading a property may need more than a bare object.
            if not (hasattr(type(owner), name) or hasattr(owner, name)):
                found.append(f"{name} is gone")
            elif arguments:
                old = eval(f"lambda {arguments[:-1]}: None")
                found += [f"{name}: {change}" for change in _changes(old, getattr(owner, name))]
    return found


def _changes(old_function, new_function):
    old, new = (inspect.signature(each).parameters for each in (old_function, new_function))
    kinds = {each.kind for each in new.values()}
    places = [each.name for each in new.values() if each.kind in _POSITIONAL]
    for place, was in enumerate(old.values()):
        now = new.get(was.name)
        if was.kind is Parameter.VAR_KEYWORD:
            continue  # it may be spelled out, so each of its keywords has a test of its own
        if was.kind is Parameter.VAR_POSITIONAL:
            if was.kind not in kinds:
                yield f"*{was.name} is gone"
        elif now is None or now.kind is Parameter.POSITIONAL_ONLY:
            yield f"{was.name} is gone"
        elif was.kind in _POSITIONAL and places[place : place + 1] != [was.name]:
            yield f"{was.name} has moved"
        elif was.default is not Parameter.empty and now.default != was.default:
            yield f"{was.name} defaults to {now.default!r}, not {was.default!r}"
    for now in new.values():
        if now.name not in old and now.default is Parameter.empty and now.kind not in _STARRED:
            yield f"{now.name} is newly required"

"""Reads from a module's source which other files of the library it uses."""

import ast
import posixpath
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple


class Use(NamedTuple):
    file: str
    deferred: bool  # inside a function, so that the module imports without it


def uses(name: str, source: bytes, files: Collection[str]) -> set[Use]:
    """What the file `name` uses among `files`, the packages that hold those included."""
    found = {Use(file, False) for file in _on_the_way(posixpath.dirname(name), files)}
    for node, deferred in _running_nodes(ast.parse(source, name), False):
        for module in _modules_named(node, name, files):
            found |= {Use(file, deferred) for file in _on_the_way(module, files)}
    return found


def _running_nodes(node: ast.AST, deferred: bool) -> Iterator[tuple[ast.AST, bool]]:
    yield node, deferred
    children: Iterable[ast.AST] = ast.iter_child_nodes(node)
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        children = node.orelse
    deferred |= isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda))
    for child in children:
        yield from _running_nodes(child, deferred)


def _modules_named(node: ast.AST, importer: str, files: Collection[str]) -> list[str]:
    """Paths without a suffix. Some are not modules, as `from a import b` does not tell."""
    match node:
        case ast.Import(names=names):
            return [alias.name.replace(".", "/") for alias in names]
        case ast.ImportFrom(module=module, names=names, level=level):
            start = importer.split("/")[:-level] if level else []
            start += module.split(".") if module else []
            return ["/".join([*start, alias.name]) for alias in names]
        case ast.Call(args=[ast.Constant(value=str(stem)), *_]):
            # A packer is chosen by name as the program runs, so both twins are needed.
            twins = [f"is31fl/_packers/{stem}_{twin}" for twin in ("viper", "plain")]
            return [twin for twin in twins if f"{twin}.py" in files]
    return []


def _on_the_way(module: str, files: Collection[str]) -> list[str]:
    """The files that importing `module` runs."""
    found = []
    while module:
        found += [file for file in (f"{module}.py", f"{module}/__init__.py") if file in files]
        module = posixpath.dirname(module)
    return found

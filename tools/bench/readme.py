"""The README's own program, cut so that it can be measured."""

import ast
import re
from typing import NamedTuple

from bench.lab import README


class Program(NamedTuple):
    to_first_frame: str
    loop_body: str  # on one line


def program() -> Program:
    """The first Python block, which must end in a loop whose one `if` shows a frame."""
    block = re.search(r"```python\n(.*?)```", README.read_text(encoding="utf-8"), re.DOTALL)
    tree = ast.parse(block[1] if block else "pass")
    match tree.body[-1]:
        case ast.While(body=[ast.If(body=[_], orelse=[]) as frame]):
            loop_body = " ".join(ast.unparse(frame).split())
            frame.body.append(ast.Break())
            return Program(ast.unparse(tree), loop_body)
    raise ValueError("the README's program must end with `while True: if ...: show()`")

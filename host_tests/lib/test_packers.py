"""The viper packers against their plain twins."""

import ast
from pathlib import Path

import pytest

from support.micropython import needs_micropython, run_micropython

PACKAGE = Path(__file__).resolve().parents[2] / "lib" / "is31fl" / "_packers"
SCRIPT = Path(__file__).parent / "chips" / "compare_packers.py"
STEMS = ("pack", "send")


def signatures(module):
    tree = ast.parse((PACKAGE / module).read_text())
    return {
        node.name: [argument.arg for argument in node.args.args]
        for node in tree.body
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
    }


@pytest.mark.parametrize("stem", STEMS)
def test_the_twins_have_the_same_functions(stem):
    assert signatures(f"{stem}_viper.py") == signatures(f"{stem}_plain.py") != {}


@needs_micropython
@pytest.mark.parametrize(
    "stem, function", [(stem, name) for stem in STEMS for name in signatures(f"{stem}_viper.py")]
)
def test_the_twins_give_the_same_bytes_and_stay_inside_their_buffers(stem, function):
    assert int(run_micropython(SCRIPT, stem, function)) > 300

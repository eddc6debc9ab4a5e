"""The viper packers against their plain twins."""

import ast
from pathlib import Path

import pytest

from support.micropython import needs_micropython, run_micropython

PACKERS = Path(__file__).resolve().parents[2] / "lib" / "is31fl" / "_packers"
STEMS = sorted(path.name.removesuffix("_viper.py") for path in PACKERS.glob("*_viper.py"))


def signatures(module):
    tree = ast.parse((PACKERS / module).read_text())
    return {
        node.name: [argument.arg for argument in node.args.args]
        for node in tree.body
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
    }


@pytest.mark.parametrize("stem", STEMS)
def test_every_viper_function_has_a_twin(stem):
    viper = signatures(f"{stem}_viper.py")
    assert viper and viper.items() <= signatures(f"{stem}_plain.py").items()


@needs_micropython
@pytest.mark.parametrize("stem", STEMS)
def test_the_twins_give_the_same_bytes_and_stay_inside_their_buffers(stem):
    printed = run_micropython(Path(__file__).parent / "packers" / f"compare_{stem}.py")
    assert int(printed.split()[-1]) > 100

"""Keeps what released MicroPython miscompiles out of every viper module.

docs/contributing.md says which releases and processors get each construct wrong.
"""

import ast
from pathlib import Path

import pytest

LIB = Path(__file__).resolve().parents[2] / "lib"
MODULES = sorted(LIB.rglob("*_viper.py"))

STORE = "a store at a constant index other than 0: put the index in a variable"
LOAD = "a load at a constant index outside 0 to 255: put the index in a variable"
WIDE = "ptr16 or ptr32, other than as ptr16(address)[0]"
UNARY = "-x or ~x: write 0 - x or x ^ -1"

FOLDED = (ast.Constant, ast.Name, ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.IfExp, ast.Compare)
# In viper a cast leaves a constant as it is.
CASTS = {"const": int, "int": int, "uint": int}


def constant_value(expression, constants):
    """The integer that the compiler can fold `expression` to, or None."""
    for node in ast.walk(expression):
        is_cast = isinstance(node, ast.Call) and ast.unparse(node.func) in CASTS
        if isinstance(node, ast.expr) and not (is_cast or isinstance(node, FOLDED)):
            return None
    try:
        value = eval(ast.unparse(expression), {"__builtins__": CASTS}, constants)
    except NameError:
        return None
    return value if isinstance(value, int) else None


def named_constants(tree):
    """The value of each `NAME = const(...)`, which the compiler puts in place of the name."""
    constants = {}
    assignments = [node for node in ast.walk(tree) if isinstance(node, (ast.Assign, ast.AnnAssign))]
    for node in sorted(assignments, key=lambda node: node.lineno):
        if isinstance(node.value, ast.Call) and ast.unparse(node.value.func) == "const":
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            constants[ast.unparse(target)] = constant_value(node.value, constants)
    return {name: value for name, value in constants.items() if value is not None}


def miscompiled(source):
    """The line and kind of each such construct. Anything with an index counts as a pointer."""
    tree = ast.parse(source)
    constants = named_constants(tree)
    found, casts_used_at_zero = [], []
    for node in ast.walk(tree):  # a node comes before its children
        if isinstance(node, ast.Subscript):
            index = constant_value(node.slice, constants)
            if index == 0 and isinstance(node.value, ast.Call):
                casts_used_at_zero.append(node.value.func)
            elif index and isinstance(node.ctx, ast.Store):
                found.append((node.lineno, STORE))
            elif index and not 0 <= index <= 255:
                found.append((node.lineno, LOAD))
        elif isinstance(node, ast.Name) and node.id in ("ptr16", "ptr32"):
            if node not in casts_used_at_zero:
                found.append((node.lineno, WIDE))
        elif isinstance(node, ast.UnaryOp) and isinstance(node.op, (ast.USub, ast.Invert)):
            if constant_value(node, constants) is None:
                found.append((node.lineno, UNARY))
    return sorted(found)


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.name)
def test_a_viper_module_has_no_miscompiled_construct(path):
    assert miscompiled(path.read_text(encoding="utf-8")) == []


def test_all_viper_code_is_in_those_modules():
    marked = [path for path in LIB.rglob("*.py") if b"@micropython.viper" in path.read_bytes()]
    assert sorted(marked) == MODULES != []


SAMPLE = """\
_ZERO = const(0)
_ONE = const(_ZERO + 1)
_FAR: int = const(_ONE << 8)
@micropython.viper
def sample(p: ptr8, i: int, x: int):
    {}
"""


@pytest.mark.parametrize(
    "line, kind",
    [
        ("p[1] = x", STORE),
        ("p[300] = x", STORE),
        ("p[-1] = x", STORE),
        ("p[_ONE] = x", STORE),
        ("p[_FAR] = x", STORE),
        ("p[2 * _ONE + 1] = x", STORE),
        ("p[1 << 2] = x", STORE),
        ("p[int(1)] = x", STORE),
        ("p[const(1)] = x", STORE),
        ("p[1] += x", STORE),
        ("p[_ONE] |= x", STORE),
        ("p[0], p[1] = x, i", STORE),
        ("i = p[1] = x", STORE),
        ("ptr8(i)[1] = x", STORE),
        ("x = p[256]", LOAD),
        ("x = p[-1]", LOAD),
        ("p[0] = p[_FAR + 1]", LOAD),
        ("x = ptr16(p)[i]", WIDE),
        ("ptr32(p)[i] = x", WIDE),
        ("x = ptr32(p)[1]", WIDE),
        ("words = ptr16(p)", WIDE),
        ("def inner(words: ptr32): pass", WIDE),
        ("x = p[ptr16(p)[i]]", WIDE),
        ("i = -x", UNARY),
        ("i &= ~x", UNARY),
        ("i = -(x + _ONE)", UNARY),
        ("i = p[-x]", UNARY),
    ],
)
def test_each_construct_is_caught(line, kind):
    assert miscompiled(SAMPLE.format(line)) == [(6, kind)]


@pytest.mark.parametrize(
    "line",
    [
        "p[0] = x",
        "p[_ZERO] += x",
        "p[_ONE - 1] = x",
        "i = 1; p[i] = x",
        "p[i + _ONE] = x",
        "p[p[1]] = x",
        "x = p[255] + p[_ONE]",
        "ptr16(i)[0] = ptr32(x)[_ZERO]",
        "x = x & ~3 | -_ONE",
        "x = 0 - x ^ -1",
    ],
)
def test_what_compiles_rightly_is_allowed(line):
    assert miscompiled(SAMPLE.format(line)) == []

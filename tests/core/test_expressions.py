"""The expression layer, and the rules that the packages keep to."""

import ast
import math

import ironcalc
import pytest

from geoxl.core.expr import Name, Number, atan2, call
from geoxl.core.formula import Steps
from geoxl.core.python import PYTHON
from geoxl.excel.formula import CELL
from sqlfuncs._postgres.numeric import SQL
from tests.support.machine import ROOT

A, B, C = Number(7.0), Number(-3.0), Number(2.0)


@pytest.mark.parametrize(
    ("expr", "expected"),
    [
        (-(A**2), -49),
        (B**2, 9),
        (A - (B - C), 12),
        (A - B * C, 13),
        (A / (C * C), 1.75),
        (-(-B), -3),  # noqa: B002
        (atan2(0, B), 3.141592653589793),
    ],
)
def test_every_language_keeps_the_order_of_operations(postgres, expr, expected):
    model = ironcalc.create("book", "en", "UTC")
    model.set_user_input(0, 1, 1, "=" + CELL(expr))
    model.evaluate()
    assert model.get_cell_value(0, 1, 1) == expected
    assert eval(PYTHON(expr), dict(vars(math))) == expected
    assert postgres.connection.execute(f"SELECT {SQL(expr)}").fetchone() == (expected,)


def test_mistakes_in_a_formula_raise():
    with pytest.raises(NotImplementedError):
        CELL(call("gamma", 1))
    with pytest.raises(TypeError, match="where"):
        bool(Name("x") < 1)
    with pytest.raises(ValueError, match="twice"):
        Steps(["x"])("x", "", A)


# Each part of the project, and the others that it may import.
MAY_IMPORT = {
    "geoxl/core": (),
    "geoxl/excel": ("geoxl.core", "geoxl._files", "geoxl.data"),
    "geoxl/tables": ("geoxl.core", "geoxl._files"),
    "sqlfuncs": ("geoxl.core", "geoxl.__version__"),
}


@pytest.mark.parametrize("part", MAY_IMPORT)
def test_imports_run_one_way(part):
    imported = {
        f"{node.module}.{alias.name}"
        for path in (ROOT / part).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.startswith(("geoxl", "sqlfuncs"))
        for alias in node.names
    }
    allowed = (part.replace("/", "."), *MAY_IMPORT[part])
    assert {name for name in imported if not name.startswith(allowed)} == set()

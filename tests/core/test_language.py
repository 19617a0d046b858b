"""The expression language, in every language that it is rendered in."""

import math

import ironcalc
import pytest

from geoxl.core.language.expressions import (
    Name,
    Number,
    atan2,
    call,
    join,
    padded,
    substring,
    where,
)
from geoxl.core.language.steps import Steps
from geoxl.excel.syntax import CELL
from geoxl.python.syntax import PYTHON
from sqlfuncs._postgres.syntax import SQL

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
        (join("it's ", '"', padded(A, 3), "′{0}%"), "it's \"007′{0}%"),
        (padded(A * 1e13 + 1, 2), "70000000000001"),
        (substring(join("ab", "cd"), C, A), "bcd"),
        (join(where(B < 0, "-", ""), padded(A - A, 1)), "-0"),
    ],
)
def test_every_language_gives_the_same_value(postgres, expr, expected):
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

"""Excel's formula language: as people see it, and as it is stored."""

import re
from collections.abc import Iterable
from dataclasses import replace

from geoxl.core.language.expressions import COMPARISONS, Call, Expr, Number, call
from geoxl.core.language.rendering import Language, infix, plain_number, prefix

# A range this tall is a reference to whole columns, and ends at its last used row.
WHOLE_COLUMN = 1_000_000


def number(value: float) -> str:
    return plain_number(value).upper()


def text(value: str) -> str:
    return '"' + value.replace('"', '""') + '"'


def substituted(inner: str, pairs: Iterable[tuple[str, str]]) -> str:
    for old, new in pairs:
        inner = f"SUBSTITUTE({inner},{text(old)},{text(new)})"
    return inner


def excel_name(name: str) -> str:
    """lat1 and lon2 are cell addresses, so they cannot be names."""
    return re.sub(r"(?<=[a-z])([0-9])$", r"_\1", name)


CELL = Language(
    operators={
        **infix("+", "-", "*", "/", "^", *COMPARISONS, space=""),
        "negate": "-{0}",
        "join": "{0}&{1}",
    },
    functions={
        **prefix("sin", "cos", "tan", "asin", "acos", "asinh", "sqrt", "abs", spell=str.upper),
        **prefix("radians", "degrees", "sinh", "cosh", "lower", spell=str.upper),
        "cbrt": "POWER({0},1/3)",
        "floor": "INT({0})",
        "less_turns": "({0}-360*TRUNC({0}/360))",
        # Excel takes (x, y), the reverse of mathematics. This is the one place that swaps them.
        "atan2": "ATAN2({1},{0})",
        "min": "MIN({0},{1})",
        "max": "MAX({0},{1})",
        "pi": "PI()",
        "and": "AND({0},{1})",
        "or": "OR({0},{1})",
        "where": "IF({0},{1},{2})",
        "substring": "MID({0},{1},{2})",
        "padded": 'TEXT({0},REPT("0",{1}))',
        "length": "LEN({0})",
        "number_of": 'VALUE("0"&{0})',
        "position": "IFERROR(FIND({0},{1}),0)",
        "without": 'SUBSTITUTE({0},{1},"")',
    },
    number=number,
    text=text,
    name=excel_name,
)


def _exact_comparison(node: Call) -> Expr:
    """Spreadsheets compare only 15 digits, but take the sign of a difference exactly."""
    if node.op not in COMPARISONS:
        return node
    left, right = node.args
    return call(node.op, call("sign", left if right == Number(0) else left - right), 0)


LAMBDA = replace(
    CELL,
    functions={
        **CELL.functions,
        "sign": "SIGN({0})",
        "less_turns": "_geo_less_turns({0})",
        "short_way": "_geo_short_way({0})",
    },
    rewrite=_exact_comparison,
)

# The same over arrays, which AND, OR, MIN and MAX would collapse. Not every engine maps ATAN2.
LAMBDA_ON_ARRAYS = replace(
    LAMBDA,
    functions={
        **LAMBDA.functions,
        "and": "(({0})*({1}))",
        "or": "(({0})+({1}))",
        "min": "_geo_each_min({0},{1})",
        "max": "_geo_each_max({0},{1})",
        "atan2": "_geo_each_atan2({0},{1})",
        "less_turns": "_geo_each_less_turns({0})",
        "short_way": "_geo_each_short_way({0})",
    },
)

# Functions newer than Excel 2007 are stored with a prefix.
_PREFIXES = {
    **dict.fromkeys(("LAMBDA", "LET", "MAP", "REDUCE", "ISOMITTED", "SEQUENCE"), "_xlfn."),
    **dict.fromkeys(("HSTACK", "VSTACK", "TAKE", "DROP", "TOCOL", "SORTBY"), "_xlfn."),
    **dict.fromkeys(("IFNA", "SWITCH", "NUMBERVALUE", "UNICHAR", "XMATCH"), "_xlfn."),
    "FILTER": "_xlfn._xlws.",
}
_TOKEN = re.compile(r'"(?:[^"]|"")*"|\[[a-z_0-9]+\]|[A-Za-z_][A-Za-z_0-9.]*|\s+')


def stored(formula: str) -> str:
    """A LAMBDA as workbook.xml holds it.

    Its functions are in capitals, its parameters and LET names in lower case, and the names
    of helpers start with an underscore. Blanks outside text are only layout.
    """

    def spell(match: re.Match[str]) -> str:
        token = match[0]
        if token.isspace():
            return ""
        if token[0] == "[":
            return "_xlop." + token[1:-1]
        return ("_xlpm." if token[0].islower() else _PREFIXES.get(token, "")) + token

    return _TOKEN.sub(spell, formula)


def literal(value: object) -> str:
    """A list is a column."""
    if isinstance(value, list):
        return "{" + ";".join(map(literal, value)) + "}"
    return text(value) if isinstance(value, str) else number(float(str(value)))

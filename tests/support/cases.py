"""The tables of cases in tests/cases, and the names that each family of targets must have."""

import json

from geoxl.core.targets import Target, spellings_on
from tests.support.machine import ROOT

EXCEL_SPELLINGS = spellings_on(Target.LAMBDAS)
SQL_SPELLINGS = [s for s in spellings_on(Target.POSTGRES) if not s.function.sums]


def load(*tables):
    """Rows of function name, arguments and expected value."""
    rows = []
    for table in tables:
        text = (ROOT / "tests" / "cases" / f"{table}.json").read_text(encoding="utf-8")
        for case in json.loads(text)["cases"]:
            expected = case["expected"]
            expected = tuple(expected) if isinstance(expected, list) else expected
            rows.append((case["function"], tuple(case["args"]), expected))
    return rows


def by_function(*tables):
    grouped = {}
    for name, args, expected in load(*tables):
        grouped.setdefault(name, []).append((args, expected))
    return grouped

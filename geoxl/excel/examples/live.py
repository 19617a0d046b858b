"""Cell formulas that know their own values, since openpyxl calculates nothing."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from typing import Any

from geoxl.core.language.expressions import Expr, names_in
from geoxl.excel.syntax import CELL, excel_name, text
from geoxl.python.syntax import PYTHON

NO_ANSWER = "no answer"
IDLE = "–"

# With what only the textbook's forms use.
SHEET = replace(CELL, functions={**CELL.functions, "ln": "LN({0})", "mod": "MOD({0},{1})"})
_VALUES = replace(
    PYTHON, functions={**PYTHON.functions, "ln": "log({0})", "mod": "(({0}) % ({1}))"}
)


def sheet_name(name: str) -> str:
    """Excel reserves the initials of row and column, which in other languages are other letters."""
    return f"{name}_" if len(name) == 1 else excel_name(name)


@dataclass(frozen=True)
class Live:
    """A formula or a reference, without its =, and what it comes to."""

    formula: str
    value: Any


def gated(gate: Live, live: Live, otherwise: str | bool) -> Live:
    fallback = text(otherwise) if isinstance(otherwise, str) else str(otherwise).upper()
    formula = f"IF({gate.formula},{live.formula},{fallback})"
    return Live(formula, live.value if gate.value else otherwise)


@dataclass
class Scope:
    """Where each of a formula's names stands, and the `gate` cell that says there is an answer."""

    gate: Live
    cells: dict[str, Live] = field(default_factory=dict)

    def branch(self, **cells: Live) -> Scope:
        return Scope(self.gate, self.cells | cells)

    def bare(self, expr: Expr) -> Live:
        formula = replace(SHEET, name=lambda name: self.cells[name].formula)(expr)
        if not self.gate.value:
            return Live(formula, None)
        values = {name: self.cells[name].value for name in names_in(expr)}
        return Live(formula, eval(_VALUES(expr), dict(vars(math)), values))

    def step(self, expr: Expr, otherwise: str = IDLE) -> Live:
        return gated(self.gate, self.bare(expr), otherwise)

    def unless(self, condition: Expr) -> Live:
        """The next gate: open where this one is and the condition does not hold."""
        live = self.bare(condition)
        return gated(self.gate, Live(f"NOT({live.formula})", not live.value), False)

"""Writes an expression in another language, in the order of operations that it was given."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from geoxl.core.expr import COMPARISONS, Call, Expr, Name, Number

_ATOM = 9
_PRECEDENCE = {
    "or": 1,
    "and": 2,
    **dict.fromkeys(COMPARISONS, 3),
    "+": 4,
    "-": 4,
    "*": 5,
    "/": 5,
    "negate": 6,
    "^": 7,
}


def plain_number(value: float) -> str:
    return repr(value).removesuffix(".0")


@dataclass(frozen=True)
class Language:
    """Two tables of templates, in which {0}, {1}, ... stand for the arguments.

    An operator's arguments are bracketed where they bind less tightly than it does. A
    function's template brackets them itself, and wins over an operator of the same name.
    """

    operators: Mapping[str, str]
    functions: Mapping[str, str]
    number: Callable[[float], str] = plain_number
    name: Callable[[str], str] = str
    rewrite: Callable[[Call], Expr] = field(default=lambda call: call)

    def __call__(self, expr: Expr) -> str:
        return self._write(expr)[0]

    def _write(self, expr: Expr) -> tuple[str, int]:
        if isinstance(expr, Call):
            expr = self.rewrite(expr)
        match expr:
            case Number(value):
                return self.number(value), _PRECEDENCE["negate"] if value < 0 else _ATOM
            case Name(name):
                return self.name(name), _ATOM
            case Call(op, args) if op in self.functions:
                return self.functions[op].format(*map(self, args)), _ATOM
            case Call(op, args) if op in self.operators:
                operands = [self._operand(arg, op, index) for index, arg in enumerate(args)]
                return self.operators[op].format(*operands), _PRECEDENCE[op]
        raise NotImplementedError(f"this language has no spelling for {expr}")

    def _operand(self, expr: Expr, op: str, index: int) -> str:
        text, precedence = self._write(expr)
        if op in ("negate", "^"):
            # Languages disagree on -x^2, so neither operator relies on precedence.
            bracket = precedence != _ATOM
        elif index == 0:
            bracket = precedence < _PRECEDENCE[op]
        else:
            bracket = precedence <= _PRECEDENCE[op] or (op == "-" and text.startswith("-"))
        return f"({text})" if bracket else text


def infix(*ops: str, space: str = " ") -> dict[str, str]:
    """Templates for binary operators that are spelled as their names."""
    return {op: f"{{0}}{space}{op}{space}{{1}}" for op in ops}


def prefix(*ops: str, spell: Callable[[str], str] = str) -> dict[str, str]:
    """Templates for one-argument functions that are spelled after their names."""
    return {op: spell(op) + "({0})" for op in ops}


def quoted(*names: str | None) -> str:
    """A name, or a schema and a name, as SQL quotes them."""
    return ".".join('"' + name.replace('"', '""') + '"' for name in names if name is not None)

"""Renders formulas as Python source, for single values."""

import linecache
import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from types import CodeType
from typing import Any

from geoxl.core import units
from geoxl.core.arguments import UNIT, Argument
from geoxl.core.expr import COMPARISONS, Call, Expr, Name, Number, call, where
from geoxl.core.formula import Loop, NoAnswer, Stage, Step
from geoxl.core.function import Function
from geoxl.core.render import Language, infix, prefix

OPERATORS = {**infix("+", "-", "*", "/", *COMPARISONS), "^": "{0} ** {1}", "negate": "-{0}"}


def products(node: Call) -> Expr:
    """Multiplies where Python would call a function, which costs several times as much."""
    match node:
        case Call("radians", (x,)):
            return x * (math.pi / 180)
        case Call("degrees", (x,)):
            return x * (180 / math.pi)
        case Call("^", (Name() as x, Number(2))):
            return x * x
    return node


def _scalar_shortcuts(node: Call) -> Expr:
    if node.op in ("min", "max") and not any(isinstance(arg, Call) for arg in node.args):
        return where(call("<" if node.op == "min" else ">", *node.args), *node.args)
    return products(node)


PYTHON = Language(
    operators={**OPERATORS, **infix("and", "or")},
    functions={
        **prefix("sin", "cos", "tan", "asin", "acos", "asinh", "sqrt", "cbrt", "abs", "floor"),
        "atan2": "atan2({0}, {1})",
        "min": "min({0}, {1})",
        "max": "max({0}, {1})",
        "less_turns": "fmod({0}, 360.0)",
        "pi": repr(math.pi),
        "where": "({1} if {0} else {2})",
    },
    number=repr,
    rewrite=_scalar_shortcuts,
)


def indent(lines: Sequence[str] | Iterator[str]) -> list[str]:
    return ["    " + line for line in lines]


def signature(arguments: Sequence[Argument]) -> str:
    return ", ".join(a.name + (f"={a.default!r}" if a.optional else "") for a in arguments)


def define(
    name: str, parameters: str, body: Sequence[str], scope: dict[str, Any]
) -> Callable[..., Any]:
    """Make a function whose source shows in tracebacks and to `inspect`."""
    exec(_compiled("\n".join((f"def {name}({parameters}):", *indent(body), ""))), scope)
    defined: Callable[..., Any] = scope[name]
    return defined


@cache
def _compiled(source: str) -> CodeType:
    filename = f"<geoxl {abs(hash(source)):x}>"
    linecache.cache[filename] = (len(source), None, source.splitlines(keepends=True), filename)
    return compile(source, filename, "exec")


def _statements(stages: Sequence[Stage]) -> Iterator[str]:
    for stage in stages:
        match stage:
            case Step(name, _, expr):
                yield f"{name} = {PYTHON(expr)}"
            case NoAnswer(condition):
                yield f"if {PYTHON(condition)}: return None"
            case Loop(state, body, unsettled, improved, limit):
                yield from _statements([state])
                yield f"for _ in range({limit}):"
                yield from indent(_statements([*body, improved]))
                yield f"    if not ({PYTHON(unsettled)}): break"
                yield f"    {state.name} = {improved.name}"
                yield "else: return None"


def _is_clean(argument: Argument) -> str:
    name, allowed = argument.name, argument.kind.limits
    if allowed is None:
        return f"type({name}) is str and {name} in METRES_PER"
    return f"type({name}) in PLAIN and {allowed.low!r} <= {name} <= {allowed.high!r}"


@cache
def _body(function: Function) -> list[str]:
    names = ", ".join(argument.name for argument in function.arguments)
    # Adding 0.0 turns a negative zero positive.
    finish = " + 0.0" if function.result.scalar is float else ""
    value = ", ".join(output + finish for output in function.formula.outputs)
    return [
        f"if not ({' and '.join(map(_is_clean, function.arguments))}):",
        f"    return careful({names})",
        *(f"{a.name} = METRES_PER[{a.name}]" for a in function.arguments if a.kind is UNIT),
        *_statements(function.formula.stages),
        f"return Record({value})" if function.result.record else f"return {value}",
    ]


def compile_formula(function: Function, careful: Callable[..., Any]) -> Callable[..., Any]:
    """A function that computes from plain, valid numbers and hands all else to `careful`."""
    scope = {
        **{name: member for name, member in vars(math).items() if not name.startswith("_")},
        "PLAIN": frozenset((float, int)),
        "METRES_PER": units.METRES_PER,
        "Record": function.result.record,
        "careful": careful,
    }
    return define(function.name, signature(function.arguments), _body(function), scope)

"""Renders a formula as PL/pgSQL, with a variable for each step."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from geoxl.core.arguments import Argument
from geoxl.core.expr import COMPARISONS, Call, Expr, Name, Number, is_condition
from geoxl.core.formula import Loop, NoAnswer, Stage, Step
from geoxl.core.function import Spelling
from geoxl.core.render import Language, infix, prefix
from sqlfuncs._postgres.inputs import read
from sqlfuncs._postgres.routine import HOME, TYPES, Routine, number, parameter

# A product that underflows is an error in PostgreSQL, so smaller inputs count as 0.
_SMALLEST = number(1e-30)


def _cheap_squares(node: Call) -> Expr:
    match node:
        case Call("^", (Name() as x, Number(2))):
            return x * x
    return node


SQL = Language(
    operators={
        **infix("+", "-", "*", "/", "^", *COMPARISONS),
        "and": "{0} AND {1}",
        "or": "{0} OR {1}",
        "negate": "-{0}",
    },
    functions={
        **prefix("sin", "cos", "tan", "asin", "acos", "asinh", "sqrt", "cbrt", "abs", "floor"),
        **prefix("radians", "degrees"),
        "atan2": "atan2({0}, {1})",
        "min": "least({0}, {1})",
        "max": "greatest({0}, {1})",
        "less_turns": (
            f"(CASE WHEN abs({{0}}) < 360 THEN {{0}} ELSE {HOME}._geo_less_turns({{0}}) END)"
        ),
        "pi": "pi()",
        "where": "(CASE WHEN {0} THEN {1} ELSE {2} END)",
    },
    number=number,
    name='"{}"'.format,
    rewrite=_cheap_squares,
)


def _statements(stages: Sequence[Stage], sql: Language) -> Iterator[str]:
    for stage in stages:
        match stage:
            case Step(name, _, expr):
                yield f'"{name}" := {sql(expr)};'
            case NoAnswer(condition):
                yield f"IF {sql(condition)} THEN RETURN NULL; END IF;"
            case Loop(state, body, unsettled, improved, limit):
                yield from _statements([state], sql)
                yield f"FOR pass IN 1..{limit} LOOP"
                yield from ("  " + line for line in _statements([*body, improved], sql))
                yield f"  EXIT WHEN NOT ({sql(unsettled)});"
                yield f"  IF pass = {limit} THEN RETURN NULL; END IF;"
                yield f'  "{state.name}" := "{improved.name}";'
                yield "END LOOP;"


def _cleaned(argument: Argument) -> str:
    name, allowed = f'"{argument.name}"', argument.kind.limits
    if allowed is None:
        return read(argument)
    inside = f"{name} BETWEEN {number(allowed.low)} AND {number(allowed.high)}"
    flushed = f"CASE WHEN abs({name}) < {_SMALLEST} THEN {number(0.0)} ELSE {name} END"
    return f"CASE WHEN {inside} THEN {flushed} ELSE {read(argument)} END"


def checked(spelling: Spelling, variables: Sequence[str], statements: Sequence[str]) -> Routine:
    """A public function whose statements see each argument, clean, with _in after its name."""
    arguments = spelling.function.arguments
    clean = [f"{argument.name}_in" for argument in arguments]
    lines = [
        "DECLARE",
        *(f"  {name} float8 := {_cleaned(a)};" for name, a in zip(clean, arguments, strict=True)),
        *(f"  {variable};" for variable in variables),
        "BEGIN",
        f"  IF num_nulls({', '.join(clean)}) > 0 THEN RETURN NULL; END IF;",
        *(f"  {statement}" for statement in statements),
        "END",
    ]
    returns = TYPES[spelling.function.result.scalar]
    parameters = list(map(parameter, arguments))
    return Routine(spelling.name, parameters, returns, "\n".join(lines), spelling.summary)


def routine(spelling: Spelling) -> Routine:
    function = spelling.function
    output = function.formula.outputs[spelling.part or 0]
    formula = function.formula.giving(output)
    inputs = {argument.name for argument in function.arguments}
    sql = replace(SQL, name=lambda name: f"{name}_in" if name in inputs else SQL.name(name))
    variables = [
        f'"{step.name}" {"boolean" if is_condition(step.expr) else "float8"}'
        for step in formula.steps()
    ]
    # Adding 0 turns a negative zero positive.
    result = Name(output) + 0 if function.result.scalar is float else Name(output)
    statements = [*_statements(formula.stages, sql), f"RETURN {sql(result)};"]
    return checked(spelling, variables, statements)

"""A whole formula in one cell, for those that are short enough to copy."""

from collections.abc import Mapping
from dataclasses import replace

from geoxl.core.arguments import LATITUDE, LONGITUDE, REACH
from geoxl.core.declarations import Function
from geoxl.core.language.expressions import (
    Expr,
    Name,
    call,
    cos,
    inlined,
    names_in,
    radians,
    sin,
)
from geoxl.core.language.steps import NoAnswer
from geoxl.excel.examples.live import NO_ANSWER
from geoxl.excel.syntax import CELL, text

FUNCTIONS = (
    "distance",
    "distance_cosines",
    "bearing",
    "final_bearing",
    "destination",
    "max_latitude",
    "within",
)

# Written out in full, the steps that keep angles exact would fill a page. In the functions
# above, these plain forms of them still meet the stated accuracy.
_PLAIN: dict[str, Expr] = {
    "course": call("mod", Name("azimuth") + 360, 360),
    "lon_out": call("mod", Name("lon_raw") + 540, 360) - 180,
    "sin_theta": sin(radians(Name("bearing"))),
    "cos_theta": cos(radians(Name("bearing"))),
}
_OUTSIDE = {LATITUDE: "ABS({0})>90", LONGITUDE: "{0}<-180,{0}>360", REACH: "{0}<0"}
_LANGUAGE = replace(CELL, functions={**CELL.functions, "mod": "MOD({0},{1})"})


def _steps(function: Function) -> dict[str, Expr]:
    steps = {step.name: step.expr for step in function.formula.steps() if step.name != "radius"}
    for name, expr in steps.items():
        if name.startswith("cos_phi"):
            (lat,) = names_in(expr)
            steps[name] = cos(radians(Name(lat)))
    if "d_lon" in steps:
        steps["d_lambda"] = radians(Name("d_lon"))
    return steps | _PLAIN


def bare(function: Function, cells: Mapping[str, str], output: int = 0) -> str:
    """Without any check. `cells` has the required arguments and, for lengths, `radius`."""
    expr = inlined(Name(function.formula.outputs[output]), _steps(function))
    return replace(_LANGUAGE, name=cells.__getitem__)(expr)


def guarded(function: Function, cells: Mapping[str, str], output: int = 0) -> str:
    """With "no answer" for blanks, text, a value out of range, and the formula's own cases."""
    required = function.arguments[: function.required]
    listed = ",".join(cells[argument.name] for argument in required)
    faults = [_OUTSIDE[a.kind].format(cells[a.name]) for a in required if a.kind in _OUTSIDE]
    for stage in function.formula.stages:
        if isinstance(stage, NoAnswer):
            condition = inlined(stage.condition, _steps(function))
            faults.append(replace(_LANGUAGE, name=cells.__getitem__)(condition))
    none, value = text(NO_ANSWER), bare(function, cells, output)
    return f"IF(COUNT({listed})<{len(required)},{none},IF(OR({','.join(faults)}),{none},{value}))"

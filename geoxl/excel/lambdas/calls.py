"""From a cell's call to a function's formula, by ever longer paths.

| Helper            | Takes                                                     |
| `_geo_NAME`       | anything; single, plain numbers in range go straight on   |
| `_geo_NAME_read`  | the rest; it reads single values                          |
| `_geo_NAME_cells` | ranges; it reads each argument once                       |
| `_geo_NAME_each`  | arrays of clean numbers and errors                        |
| `_geo_NAME_row`   | one clean number or error for each argument               |
| `_geo_NAME_1`     | clean numbers: the formula                                |

The public name reads the optional arguments, unless they are ranges, so that one which is left
out costs nothing.
"""

from collections.abc import Sequence

from geoxl.core.arguments import REFERENCE, Argument
from geoxl.core.declarations import Function, Spelling
from geoxl.excel.lambdas import chains, inputs, shapes
from geoxl.excel.syntax import excel_name, number

# A formula that opens with no more than this saves a call by standing in the short path itself.
_LONGEST_OPENING = 250


def _name(argument: Argument) -> str:
    return excel_name(argument.name)


def public(function: Function, body: str) -> str:
    parameters = (f"[{_name(a)}]" if a.optional else _name(a) for a in function.arguments)
    return f"LAMBDA({','.join(parameters)},{body})"


def unless_omitted(argument: Argument, given: str) -> str:
    return f"IF(ISOMITTED({_name(argument)}),{number(argument.default_number)},{given})"


def option(argument: Argument) -> str:
    """An optional argument in its public name: a clean number, an error, or an unread range."""
    return unless_omitted(argument, f"_geo_option_{argument.kind.name}({_name(argument)})")


def first_fault(values: Sequence[str]) -> str:
    """0, or the first error that is not #N/A: a wrong argument counts before a missing one."""
    return "+".join(f"IFNA({value},0)*0" for value in values)


def _is_plain(function: Function) -> str:
    required = function.arguments[: function.required]
    names = list(map(_name, required))
    tests = [f"COUNT({','.join(names)})={len(names)}"]
    for allowed in dict.fromkeys(argument.kind.limits for argument in required):
        assert allowed
        alike = [_name(argument) for argument in required if argument.kind.limits is allowed]
        tests += inputs.well_inside(allowed, alike)
    # Options are read already, so their product is a number if they all are.
    options = "*".join(map(_name, function.arguments[function.required :]))
    types = [f"TYPE({value})" for value in (*names, options) if value]
    # TYPE is 1 for a number and for a blank, which COUNT tells apart.
    return f"IF(MAX({','.join(types)})=1,AND({','.join(tests)}))"


def fitted(argument: Argument, value: str) -> str:
    """A value that goes with `shape`, read unless it is an option that has been."""
    clean = inputs.clean(argument.kind, value, "ROWS(shape)")
    if argument.optional:
        clean = f"IF(TYPE({value})=64,{clean},{value})"
    return f"_geo_fit({clean},shape)"


def _over_arrays(function: Function, names: list[str], part: str) -> dict[str, str]:
    """`_geo_NAME_each` and what it needs. It takes the `shape` first."""
    own, listed = f"_geo_{function.name}", ",".join(names)
    chain = chains.on_arrays(function) if function.is_formula else None
    if chain:
        # Arrays broadcast by themselves, so what is the same for all rows is worked out once.
        value = f"{own}_each_1({listed}{part})"
        missing = "+".join(f"{name}*0" for name in names)
        known = f"IF(ISERROR(MIN({listed})),shape+{first_fault(names)}+{missing},shape)"
        body = f"IF({known},{value})"
    else:
        cells = ",".join(f"v_{place}" for place in range(1, len(names) + 1))
        row = f"LAMBDA({cells},{own}_row({cells},part))" if part else f"{own}_row"
        body = f"MAP({','.join(f'IF(shape,{name})' for name in names)},{row})"
    return {f"{own}_each": f"LAMBDA(shape,{listed}{part},{body})", **(chain.links if chain else {})}


def helpers(function: Function) -> dict[str, str]:
    own, arguments = f"_geo_{function.name}", function.arguments
    names, part = list(map(_name, arguments)), ",part" if function.result.parts else ""
    listed = ",".join(names) + part
    formula, entry = f"{own}_1({listed})", f"{own}_read({listed})"
    found = _over_arrays(function, names, part)
    short_path = formula
    if function.is_formula:
        chain = chains.on_numbers(function)
        found |= chain.links
        short_path = chain.opening if len(chain.opening) < _LONGEST_OPENING else formula
    if all(argument.kind.limits for argument in arguments[: function.required]):
        entry = f"IF({_is_plain(function)},{short_path},{entry})"
    if arguments[0].kind is REFERENCE:
        formula = f"IF(ISERROR({names[0]}),{names[0]},{formula})"
    elif all(inputs.is_read(argument.kind) for argument in arguments):
        formula = f"IF(COUNT({','.join(names)})={len(names)},{formula},{first_fault(names)}+NA())"
    singles = ",".join(_name(a) if a.optional else inputs.read(a.kind, _name(a)) for a in arguments)
    types = ",".join(f"TYPE({name})" for name in names)
    ranges = ",".join(fitted(argument, _name(argument)) for argument in arguments)
    bodies = {
        own: entry,
        f"{own}_read": f"IF(MAX({types})<64,{own}_row({singles}{part}),{own}_cells({listed}))",
        f"{own}_cells": f"""LET(shape,{shapes.common_shape(names)},
            _geo_unboxed({own}_each(shape,{ranges}{part})))""",
        f"{own}_row": formula,
    }
    return found | {name: f"LAMBDA({listed},{body})" for name, body in bodies.items()}


def over_cells(spelling: Spelling) -> str:
    """The body of a public name."""
    function = spelling.function
    values = ",".join(option(a) if a.optional else _name(a) for a in function.arguments)
    if not function.result.parts:
        return f"_geo_{function.name}({values})"
    if spelling.part is not None:
        return f"_geo_{function.name}({values},{spelling.part + 1})"
    others = [f"one_part({n})" for n in range(2, len(function.result.parts) + 1)]
    return f"""LET(one_part,LAMBDA(part,_geo_{function.name}({values},part)),
        first,one_part(1),{shapes.stacked("first", others)})"""

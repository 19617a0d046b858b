"""From a cell's call to a function's helpers: defaults, ranges, and the order of errors."""

from geoxl.core.arguments import ANYTHING, BY_FUNCTION, POINT_TEXT
from geoxl.core.declarations import Function, Spelling
from geoxl.excel.lambdas.inputs import reader
from geoxl.excel.syntax import WHOLE_COLUMN, excel_name, literal

HELPERS = {
    "_geo_rows": "LAMBDA(v, IFERROR(ROWS(v), 1))",
    "_geo_columns": "LAMBDA(v, IFERROR(COLUMNS(v), 1))",
    "_geo_height": f"""LAMBDA(v, IF(_geo_rows(v)<{WHOLE_COLUMN}, _geo_rows(v),
        IFNA(XMATCH(1, IFERROR(IF(v="", 0, 1), 1), 0, -1), 1)))""",
    # A blank becomes empty text before anything can take it for 0.
    "_geo_unblank": 'LAMBDA(v, IF(v="", "", v))',
    "_geo_fit": f"""LAMBDA(v, shape, LET(
        used, IF(_geo_rows(v)<{WHOLE_COLUMN}, v, TAKE(v, ROWS(shape))),
        IF(AND(OR(_geo_rows(used)=1, _geo_rows(used)=ROWS(shape)),
                OR(_geo_columns(used)=1, _geo_columns(used)=COLUMNS(shape))),
            IF(shape, _geo_unblank(used)), IF(shape, #VALUE!))))""",
}


def _names(function: Function) -> list[str]:
    return [excel_name(argument.name) for argument in function.arguments]


def _given(function: Function) -> list[str]:
    """The arguments' names inside `with_defaults`."""
    return [excel_name(a.name) + ("_given" if a.optional else "") for a in function.arguments]


def with_defaults(function: Function, body: str) -> str:
    """A public LAMBDA. In its body an optional argument `unit` is `unit_given`."""
    parameters, defaults = [], ""
    for argument, name in zip(function.arguments, _names(function), strict=True):
        parameters.append(f"[{name}]" if argument.optional else name)
        if argument.optional:
            default = literal(BY_FUNCTION if argument.default is None else argument.default)
            defaults += f"{name}_given,IF(ISOMITTED({name}),{default},_geo_unblank({name})),"
    return f"LAMBDA({','.join(parameters)},{f'LET({defaults}{body})' if defaults else body})"


def checked(function: Function) -> dict[str, str]:
    """`_geo_NAME`, for one cell of each argument. A wrong one counts before a missing one."""
    names = _names(function)
    part = ",part" if function.result.parts else ""
    if function.arguments[0].kind in (ANYTHING, POINT_TEXT):
        body = f"_geo_{function.name}_1({','.join(names)}{part})"
    else:
        clean = [f"n_{place}" for place in range(1, len(names) + 1)]
        reads = "".join(
            f"{number},{reader(argument.kind)}({name}),"
            for number, argument, name in zip(clean, function.arguments, names, strict=True)
        )
        faults = "".join(f"IFNA({number},0)*0+" for number in clean)
        run = f"_geo_{function.name}_1({','.join(clean)}{part})"
        body = f"LET({reads}IF(ISERROR(MAX({','.join(clean)})),{faults}NA(),{run}))"
    return {f"_geo_{function.name}": f"LAMBDA({','.join(names)}{part},{body})"}


def mapped(function: Function, values: list[str], part: str = "") -> str:
    """The function for each cell of `shape`, over which the values are stretched."""
    fitted = ",".join(f"_geo_fit({value},shape)" for value in values)
    cells = ",".join(f"v_{place}" for place in range(1, len(values) + 1))
    return f"MAP({fitted},LAMBDA({cells},_geo_{function.name}({cells}{part and ',' + part})))"


def over_cells(spelling: Spelling) -> str:
    function, values = spelling.function, _given(spelling.function)
    height, width, rows = (
        ",".join(f"_geo_{size}({value})" for value in values)
        for size in ("height", "columns", "rows")
    )
    layout = f"shape,SEQUENCE(MAX({height}),MAX({width})),is_one,MAX({rows},COLUMNS(shape))=1"

    def cells(part: str) -> str:
        # Single values give a single value, not an array of one, which a MAP around it may refuse.
        plain = ",".join([*(f"_geo_unblank({value})" for value in values), *filter(None, [part])])
        return f"IF(is_one,_geo_{function.name}({plain}),{mapped(function, values, part)})"

    if spelling.part is not None or not function.result.parts:
        return f"LET({layout},{cells('' if spelling.part is None else str(spelling.part + 1))})"
    # The parts go side by side for a column of points, and one below another for a row.
    parts = ",".join(f"one_part({n})" for n in range(1, len(function.result.parts) + 1))
    return f"""LET({layout},one_part,LAMBDA(part,{cells("part")}),
        IF(COLUMNS(shape)=1,HSTACK({parts}),IF(ROWS(shape)=1,VSTACK({parts}),#VALUE!)))"""

"""The marked, validated input cells at the top of a sheet."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from openpyxl.worksheet.datavalidation import DataValidation

from geoxl.core import arguments as kinds
from geoxl.core import limits
from geoxl.core.arguments import Argument, Kind
from geoxl.core.language.steps import CHOSEN_UNIT
from geoxl.core.units import METRES_PER
from geoxl.excel.examples import typed_angles
from geoxl.excel.examples.book import Book
from geoxl.excel.examples.live import IDLE, Live, Scope, gated, sheet_name
from geoxl.excel.examples.page import TRUTH_FORMAT, Page
from geoxl.excel.syntax import number, text

# The maths of a stage take up the two columns in which an input is typed and read.
WHAT, SYMBOL, MATHS, READ, VALUE, UNIT, FORMULA = range(1, 8)

# The words that an input offers, and the number that a formula sees for each.
WORDS: dict[Kind, Mapping[str, float]] = {
    kinds.UNIT: METRES_PER,
    kinds.HEMISPHERE: {"N": 1, "S": -1},
}

# Excel's SIN refuses angles past 2^27, which larger inputs could reach.
_LARGEST = 1e8
_RANGES = {
    kinds.LATITUDE: (limits.LATITUDE.low, limits.LATITUDE.high, "°"),
    kinds.LONGITUDE: (limits.LONGITUDE.low, limits.LONGITUDE.high, "°"),
    kinds.BEARING: (-_LARGEST, _LARGEST, "°"),
    kinds.SIGNED: (-_LARGEST, _LARGEST, CHOSEN_UNIT),
    kinds.REACH: (0, _LARGEST, CHOSEN_UNIT),
    kinds.RADIUS: (1, _LARGEST, "km"),
    **{
        kind: (kind.limits.low, kind.limits.high, "m")
        for kind in (kinds.UTM_EASTING, kinds.UTM_NORTHING, kinds.OS_EASTING, kinds.OS_NORTHING)
        if kind.limits
    },
}


@dataclass(frozen=True)
class NumberInput:
    name: str
    caption: str
    value: float
    low: float
    high: float
    unit: str = ""
    # Of an angle, which may also be typed in degrees, minutes and seconds.
    kind: Kind | None = None
    is_whole: bool = False


@dataclass(frozen=True)
class ChoiceInput:
    name: str
    caption: str
    value: str
    choices: Sequence[str]


Input = NumberInput | ChoiceInput


def _field(argument: Argument, value: object) -> Input:
    name, kind = argument.name, argument.kind
    if kind in WORDS:
        return ChoiceInput(name, argument.help, str(value), list(WORDS[kind]))
    if value is None:
        # For a zone that is not forced, 0 stands for leaving it out.
        return NumberInput(name, f"{argument.help}, or 0", 0.0, 0, max(kind.choices), is_whole=True)
    given = float(str(value))
    if kind.choices:
        least, most = min(kind.choices), max(kind.choices)
        return NumberInput(name, argument.help, given, least, most, is_whole=True)
    low, high, unit = _RANGES[kind]
    if unit == CHOSEN_UNIT and name != "distance":
        unit = ""
    # The help's range and remarks would not fit the cell.
    caption = re.split(r", -|;", argument.help)[0].replace(" in degrees", "")
    angle = kind if kind in typed_angles.LETTERS else None
    return NumberInput(name, caption, given, low, high, unit, angle)


def of_arguments(arguments: Sequence[Argument], example: Sequence[object]) -> list[Input]:
    values = [*example, *(argument.default for argument in arguments[len(example) :])]
    return list(map(_field, arguments, values))


def _lookup(choice: Live, table: Mapping[str, float]) -> Live:
    *others, (_, last) = table.items()
    tests = "".join(f"IF({choice.formula}={text(key)},{number(value)}," for key, value in others)
    return Live(tests + number(last) + ")" * len(others), table[choice.value])


def _advice(field: Input) -> str:
    if isinstance(field, ChoiceInput):
        return "choose from the list"
    if field.kind:
        example = f"51 30 26 {typed_angles.LETTERS[field.kind][:1]}".strip()
        return f"type 51.5 or {example}"
    return f"type {field.low:,.0f} to {field.high:,.0f}".replace("100,000,000", "1E+8")


def _validation(field: Input, reading: str) -> DataValidation:
    """The rule against wrong typing. Pasting bypasses it."""
    if isinstance(field, ChoiceInput):
        rule = DataValidation("list", formula1=text(",".join(field.choices)))
    elif field.kind:
        rule = DataValidation("custom", formula1=f"ISNUMBER({reading})", errorStyle="warning")
    else:
        low, high = number(field.low), number(field.high)
        rule = DataValidation("decimal", operator="between", formula1=low, formula2=high)
    rule.showErrorMessage, rule.error = True, f"Please {_advice(field)}."
    return rule


def _checked(field: Input, cell: Live) -> Live:
    """An angle's degrees, or ok for another input; else what to type."""
    name, advice = cell.formula, text(_advice(field))
    if isinstance(field, ChoiceInput):
        test = f"IFERROR(OR({','.join(f'{name}={text(c)}' for c in field.choices)}),FALSE)"
        return Live(f'IF({test},"ok",{advice})', "ok")
    low, high = number(field.low), number(field.high)
    # LibreOffice gives #NUM! where a square underflows, so 1E-170 is no usable input.
    is_not_tiny = f"OR(SIGN({name})=0,ABS({name})*1E+30>1)"
    sized = f"{name}=INT({name})" if field.is_whole else is_not_tiny
    good = cell if field.kind else Live('"ok"', "ok")
    outside = text(f"outside {low} to {high}") if field.kind else advice
    inside = f"IF(AND({name}>={low},{name}<={high},{sized}),{good.formula},{outside})"
    return Live(f"IF(ISNUMBER({name}),{inside},{advice})", good.value)


def unit_label(unit: str) -> Live | str:
    return Live('IFERROR(unit&"","")', "km") if unit == CHOSEN_UNIT else unit


def _row(book: Book, page: Page, field: Input) -> Live:
    """Gives the cell that the stages read."""
    name = sheet_name(field.name)
    kind = field.kind if isinstance(field, NumberInput) else None
    # In a cell that is not for text, a spreadsheet would take 51:30:26 for a time.
    cell = page.put(MATHS, field.value, "input", "@" if kind else "General", align="right")
    typed = page.name(name, cell)
    label = f"{page.sheet.title}: {name}"
    value = typed_angles.read(book, label, page.outside(typed), kind) if kind else typed
    reading = page.put(READ, _checked(field, value), "plain", '0.0#######"°"', align="right")
    rule = _validation(field, reading.formula)
    rule.add(cell.formula)
    page.sheet.add_data_validation(rule)
    page.put(WHAT, field.caption)
    return page.name(f"{name}_deg", reading) if kind else typed


def add(
    book: Book,
    page: Page,
    inputs: Sequence[Input],
    beside: Callable[[Input, Scope], None] | None = None,
) -> Scope:
    """The input rows and the row that checks them, which is the first gate.

    `beside` fills the rest of an input's row.
    """
    titles = ["Inputs: change the yellow cells", "Symbol", "Decimal or D M S", "Read as"]
    titles += ["Value", "Unit", "Excel formula"] if beside else []
    page.heading(*titles, right=[MATHS, READ, VALUE])
    scope, first = Scope(Live("ok", True)), page.row
    for field in inputs:
        scope.cells[field.name] = _row(book, page, field)
        page.row += 1
    page.row = first
    for field in inputs:
        if beside:
            beside(field, scope)
        else:
            page.put(SYMBOL, sheet_name(field.name), "code")
            unit = field.unit if isinstance(field, NumberInput) and not field.kind else ""
            page.put(VALUE, unit_label(unit))
        page.row += 1
    readings = f"D{first}:D{page.row - 1}"
    usable = Live(f'COUNT({readings})+COUNTIF({readings},"ok")={len(inputs)}', True)
    page.put(WHAT, "Guard: all are usable. A blank is not 0")
    page.put(SYMBOL, "ok", "maths")
    page.put(MATHS, "", span=2)
    page.name("ok", page.put(VALUE, usable, "plain", TRUTH_FORMAT))
    page.put(UNIT, "")
    page.put(FORMULA, "=" + usable.formula, "code")
    page.row += 1
    return scope


def chosen(scope: Scope, name: str, table: Mapping[str, float]) -> Live:
    """The number that a table gives for a chosen word."""
    return gated(scope.gate, _lookup(scope.cells[name], table), IDLE)

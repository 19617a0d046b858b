"""The marked, validated input cells at the top of a sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from openpyxl.worksheet.datavalidation import DataValidation

from geoxl.core import arguments as kinds
from geoxl.core import limits
from geoxl.core.arguments import Argument
from geoxl.core.language.steps import CHOSEN_UNIT
from geoxl.core.units import METRES_PER
from geoxl.excel.examples.live import IDLE, Live, Scope, gated
from geoxl.excel.examples.page import Page
from geoxl.excel.syntax import excel_name, number, text

WHAT, SYMBOL, MATHS, VALUE, UNIT, FORMULA = range(1, 7)

# Excel's SIN refuses angles past 2^27, which larger inputs could reach.
_LARGEST = 1e8
_RANGES = {
    kinds.LATITUDE: (limits.LATITUDE.low, limits.LATITUDE.high, "°"),
    kinds.LONGITUDE: (limits.LONGITUDE.low, limits.LONGITUDE.high, "°"),
    kinds.BEARING: (-_LARGEST, _LARGEST, "°"),
    kinds.SIGNED: (-_LARGEST, _LARGEST, CHOSEN_UNIT),
    kinds.REACH: (0, _LARGEST, CHOSEN_UNIT),
    kinds.RADIUS: (1, _LARGEST, "km"),
}


@dataclass(frozen=True)
class NumberInput:
    name: str
    caption: str
    value: float
    low: float
    high: float
    unit: str = ""


@dataclass(frozen=True)
class ChoiceInput:
    name: str
    caption: str
    value: str
    choices: Sequence[str]


Input = NumberInput | ChoiceInput


def of_arguments(arguments: Sequence[Argument], example: Sequence[object]) -> list[Input]:
    values = [*example, *(argument.default for argument in arguments[len(example) :])]
    inputs: list[Input] = []
    for argument, value in zip(arguments, values, strict=True):
        if argument.kind is kinds.UNIT:
            inputs.append(ChoiceInput(argument.name, argument.help, str(value), list(METRES_PER)))
            continue
        low, high, unit = _RANGES[argument.kind]
        unit = "" if unit == CHOSEN_UNIT and argument.name != "distance" else unit
        inputs.append(NumberInput(argument.name, argument.help, float(str(value)), low, high, unit))
    return inputs


def lookup(choice: Live, table: Mapping[str, float]) -> Live:
    *others, (_, last) = table.items()
    tests = "".join(f"IF({choice.formula}={text(key)},{number(value)}," for key, value in others)
    return Live(tests + number(last) + ")" * len(others), table[choice.value])


def _validation(field: Input, name: str) -> tuple[DataValidation, str]:
    """The rule that stops wrong typing, and a formula that says ok. Pasting bypasses the rule."""
    if isinstance(field, ChoiceInput):
        advice = "choose " + ", ".join(field.choices)
        rule = DataValidation("list", formula1=text(",".join(field.choices)))
        test = f"IFERROR(OR({','.join(f'{name}={text(c)}' for c in field.choices)}),FALSE)"
    else:
        low, high = number(field.low), number(field.high)
        advice = f"type a number from {field.low:,.0f} to {field.high:,.0f}"
        rule = DataValidation("decimal", operator="between", formula1=low, formula2=high)
        # LibreOffice gives #NUM! where a square underflows, so 1E-170 is no usable input.
        sized = f"OR(SIGN({name})=0,ABS({name})*1E+30>1)"
        test = f"IF(ISNUMBER({name}),IF(AND({name}>={low},{name}<={high}),{sized}),FALSE)"
    rule.showErrorMessage, rule.error = True, f"Please {advice}."
    return rule, f'IF({test},"ok",{text(advice)})'


def unit_label(unit: str) -> Live | str:
    return Live('IFERROR(unit&"","")', "km") if unit == CHOSEN_UNIT else unit


def add(page: Page, inputs: Sequence[Input]) -> Scope:
    """The input rows and the row that checks them, which is the first gate."""
    page.heading(
        "Inputs: change the yellow cells", "Name", "", "Value", "Unit", "Check", right=[VALUE]
    )
    cells, first = {}, page.row
    for field in inputs:
        name = excel_name(field.name)
        cell = page.put(VALUE, field.value, "input", align="right")
        rule, check = _validation(field, name)
        rule.add(cell.formula)
        page.sheet.add_data_validation(rule)
        cells[field.name] = page.name(name, cell)
        page.put(WHAT, field.caption)
        page.put(SYMBOL, name, "code", span=2)
        page.put(UNIT, unit_label(field.unit) if isinstance(field, NumberInput) else "")
        page.put(FORMULA, Live(check, "ok"))
        page.row += 1
    usable = Live(f'COUNTIF(F{first}:F{page.row - 1},"ok")={len(inputs)}', True)
    page.put(WHAT, "Whether every input is usable. A blank is not 0")
    page.put(SYMBOL, "ok", "code", span=2)
    gate = page.name("ok", page.put(VALUE, usable))
    page.put(UNIT, "")
    page.put(FORMULA, "=" + usable.formula, "code")
    page.row += 1
    return Scope(gate, cells)


def chosen(scope: Scope, name: str, table: Mapping[str, float]) -> Live:
    """The number that a table gives for a chosen word."""
    return gated(scope.gate, lookup(scope.cells[name], table), IDLE)

"""The sheet of a lesson: the textbook's stages, and under them geoxl's answer to compare."""

from functools import partial

from geoxl.core.arguments import RADIUS
from geoxl.core.arguments import UNIT as UNIT_KIND
from geoxl.core.language.expressions import Name, radians
from geoxl.core.language.steps import CHOSEN_UNIT
from geoxl.core.units import METRES_PER
from geoxl.excel.examples import circle_sql, inputs, one_cell, staged, working
from geoxl.excel.examples.book import Book
from geoxl.excel.examples.comparison import Comparison
from geoxl.excel.examples.inputs import FORMULA, SYMBOL, UNIT, VALUE, WHAT, Input
from geoxl.excel.examples.live import Scope, sheet_name
from geoxl.excel.examples.maths import symbol
from geoxl.excel.examples.page import Page
from geoxl.excel.examples.staged import Sheet
from geoxl.excel.examples.textbook.declaring import Lesson

WIDTHS = (48, 9, 22, 32, 17, 7, 84)


def _given(lesson: Lesson, page: Page, field: Input, scope: Scope) -> None:
    """Beside an input: the value that the stages take, such as its radians."""
    (argument,) = (a for a in lesson.function.arguments if a.name == field.name)
    if argument.kind is UNIT_KIND:
        name, live, unit = "metres", inputs.chosen(scope, "unit", METRES_PER), "m"
    else:
        assert isinstance(field, inputs.NumberInput)
        name, value, unit = lesson.symbols[field.name], Name(field.name), field.unit
        if argument.kind is RADIUS:
            live, unit = scope.step(value * 1000 / Name("metres")), CHOSEN_UNIT
        elif field.kind:
            live, unit = scope.step(radians(value)), "rad"
        else:
            live = scope.step(value)
    page.put(SYMBOL, symbol(name), "maths")
    cell = page.put(VALUE, live, "plain", working.number_format(live.value), align="right")
    page.put(UNIT, inputs.unit_label(unit))
    page.put(FORMULA, "=" + live.formula, "code")
    scope.cells[name] = page.name(sheet_name(name), cell)


def _typed(value: float) -> str:
    return f"{value:.12f}".rstrip("0").rstrip(".")


def _to_paste(page: Page, lesson: Lesson) -> None:
    formulas = one_cell.to_paste(lesson)
    if not formulas:
        return
    cells = ", ".join(f"{name} in {cell}" for name, cell in one_cell.addresses(lesson).items())
    in_km = "; lengths in km" if "earth_radius" in lesson.symbols else ""
    page.line(f"In one cell, to paste: decimal degrees, with {cells}{in_km}", "heading")
    parts = lesson.function.result.parts or [""]
    for part, formula in zip(parts, formulas, strict=True):
        page.put(WHAT, part.capitalize() or staged.title(lesson.function))
        page.put(SYMBOL, formula, "code", span=len(WIDTHS) - 1)
        page.row += 1


def add(book: Book, lesson: Lesson) -> None:
    function = lesson.function
    page = book.page(staged.title(function), function.summary, WIDTHS, is_tight=True)
    fields = inputs.of_arguments(function.arguments, function.example)
    scope = inputs.add(book, page, fields, partial(_given, lesson, page))
    behind, answers = staged.behind(book, lesson.judge, page, scope)
    sheet = Sheet(book, page, scope)
    sheet.heading("Stages")
    sheet.stages(lesson.formula.stages)
    Comparison(sheet, lesson).add(behind, answers)
    page.line(f"{lesson.failure} Try the inputs {', '.join(map(_typed, lesson.trial))}.")
    if function.name == "bounds":
        heading = "In SQL: first the box, which an index can serve, then the law of cosines"
        page.line(heading, "heading")
        page.name("query", page.put(WHAT, circle_sql.query(scope), "code", span=len(WIDTHS)))
        page.row += 1
    _to_paste(page, lesson)

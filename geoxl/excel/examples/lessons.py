"""The sheet of a lesson: the textbook's stages, and under them geoxl's answer to compare."""

from collections.abc import Sequence
from functools import reduce

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font, PatternFill

from geoxl.core.arguments import RADIUS
from geoxl.core.arguments import UNIT as UNIT_KIND
from geoxl.core.language.expressions import Expr, Name, cos, greatest, radians
from geoxl.core.language.steps import CHOSEN_UNIT, Step
from geoxl.core.units import METRES_PER
from geoxl.excel.examples import circle_sql, inputs, one_cell, staged, working
from geoxl.excel.examples.book import Book
from geoxl.excel.examples.inputs import FORMULA, MATHS, SYMBOL, UNIT, VALUE, WHAT, Input
from geoxl.excel.examples.live import IDLE, NO_ANSWER, Live, Scope, sheet_name
from geoxl.excel.examples.maths import symbol
from geoxl.excel.examples.page import TRUTH_FORMAT, Page
from geoxl.excel.examples.staged import RESULT_FORMAT, Sheet, result_names
from geoxl.excel.examples.textbook.declaring import Lesson, mod
from geoxl.excel.syntax import number, text

WIDTHS = (48, 9, 22, 32, 17, 7, 84)

AGREES = "The two agree"
WRONG = "WRONG: the textbook form fails here. Take geoxl's answer"
UNANSWERED = "The textbook form has no answer here. Take geoxl's"
NEITHER = "There is no answer"

# The largest difference that is not flagged: 1 mm, and a millionth of a degree of bearing.
_METRES, _DEGREES_OF_ARC, _DEGREES_OF_BEARING = 1e-3, 8e-9, 1e-6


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


def _gap(steps: Sequence[Step], ours: Sequence[Expr], theirs: Sequence[Expr]) -> tuple[Expr, float]:
    """The largest difference among a result's parts, and how large it may be."""
    if steps[0].unit != "°":
        return abs(ours[0] - theirs[0]) * Name("metres"), _METRES
    gaps = [abs(mod(a - b + 540, 360) - 180) for a, b in zip(ours, theirs, strict=True)]
    if len(steps) == 2:
        # A degree of longitude shrinks towards the poles.
        gaps[1] = gaps[1] * cos(radians(theirs[0]))
    if len(steps) == 4:
        # A box of no width and one of every longitude have the same edges.
        gaps.append(abs(mod(ours[3] - ours[1], 360.5) - mod(theirs[3] - theirs[1], 360.5)) - 1)
    allowed = _DEGREES_OF_BEARING if steps[0].name == "course" else _DEGREES_OF_ARC
    return reduce(greatest, gaps), allowed


class _Comparison:
    """The rows of the result: the textbook's, geoxl's under it, and what the difference means."""

    def __init__(self, sheet: Sheet, lesson: Lesson) -> None:
        self._sheet, self._page, self._parts = sheet, sheet.page, lesson.function.result.parts
        steps = {step.name: step for step in lesson.formula.steps()}
        self._steps = [steps[output] for output in lesson.formula.outputs]
        self._is_truth = lesson.function.result.scalar is bool

    def _rows(self, prefix: str, caption: str, style: str, lives: Sequence[Live]) -> list[Live]:
        page, cells = self._page, []
        names = result_names(self._parts, prefix)
        for name, step, live in zip(names, self._steps, lives, strict=True):
            page.put(WHAT, caption + name.removeprefix(prefix).replace("_", ": "), style, span=2)
            page.put(MATHS, self._sheet.in_dms(step, Live(name, live.value)), style, span=2)
            shown = TRUTH_FORMAT if self._is_truth else RESULT_FORMAT
            cells.append(page.name(name, page.put(VALUE, live, style, shown, align="right")))
            page.put(UNIT, inputs.unit_label(step.unit), style)
            page.row += 1
        return cells

    def _difference(self, ours: Sequence[Live], theirs: Sequence[Live]) -> tuple[Live, float]:
        both = f"AND({ours[0].formula}<>{text(NO_ANSWER)},{theirs[0].formula}<>{text(NO_ANSWER)})"
        if self._is_truth:
            return Live(f"IF({both},IF(result=geoxl,0,1),{text(IDLE)})", 0), 0
        cells = {cell.formula: cell for cell in (*ours, *theirs)}
        mine, other = ([Name(cell.formula) for cell in side] for side in (ours, theirs))
        gap, allowed = _gap(self._steps, mine, other)
        return Scope(Live(both, True), self._sheet.scope.cells | cells).step(gap), allowed

    def add(self, behind: Page, answers: Sequence[Live]) -> None:
        page, scope = self._page, self._sheet.scope
        page.heading("Result", "", "", "", "Value", "Unit", "Check", right=[VALUE])
        top = page.row
        results = [scope.step(Name(step.name), NO_ANSWER) for step in self._steps]
        ours = self._rows("result", "By the textbook", "result", results)
        link = page.row
        theirs = self._rows("geoxl", "geoxl's own answer", "plain", answers)
        gap, allowed = self._difference(ours, theirs)
        page.put(WHAT, "Difference" + ", the largest" * (len(ours) > 1), span=4)
        page.name("difference", page.put(VALUE, gap, "plain", "0.000000000", align="right"))
        page.put(UNIT, "" if self._is_truth else "°" if self._steps[0].unit == "°" else "m")
        end = page.row + 1

        textbook_has_none, geoxl_has_none = (
            f"{side[0].formula}={text(NO_ANSWER)}" for side in (ours, theirs)
        )
        without = f"IF({geoxl_has_none},{text(NEITHER)},{text(UNANSWERED)})"
        agrees = f"IF(ISNUMBER(difference),difference<={number(allowed)},FALSE)"
        verdict = f"IF({textbook_has_none},{without},IF({agrees},{text(AGREES)},{text(WRONG)}))"
        page.row = top
        page.name("verdict", page.put(FORMULA, Live(verdict, AGREES), "result"))
        red = FormulaRule(  # type: ignore[no-untyped-call]
            [f'LEFT($G${top},5)="WRONG"'],
            font=Font(color="FF9C0006"),
            fill=PatternFill("solid", end_color="FFFFC7CE"),
        )
        page.sheet.conditional_formatting.add(f"A{top}:G{link - 1}", red)
        page.row = link
        page.link(FORMULA, "See geoxl's own stages", behind.sheet.title)
        page.row = end


def _typed(value: float) -> str:
    return f"{value:.12f}".rstrip("0").rstrip(".")


def _to_paste(page: Page, lesson: Lesson) -> None:
    formulas = one_cell.to_paste(lesson)
    if not formulas:
        return
    cells = ", ".join(f"{name} in {cell}" for name, cell in one_cell.addresses(lesson).items())
    in_km = "; lengths in km" * ("earth_radius" in lesson.symbols)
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
    scope = inputs.add(
        book, page, fields, lambda field, so_far: _given(lesson, page, field, so_far)
    )
    behind, answers = staged.behind(book, lesson.judge, page, scope)
    sheet = Sheet(book, page, scope)
    sheet.heading("Stages")
    sheet.stages(lesson.formula.stages)
    _Comparison(sheet, lesson).add(behind, answers)
    page.line(f"{lesson.failure} Try the inputs {', '.join(map(_typed, lesson.trial))}.")
    if function.name == "bounds":
        page.line(
            "In SQL: first the box, which an index can serve, then the law of cosines", "heading"
        )
        page.name("query", page.put(WHAT, circle_sql.query(scope), "code", span=len(WIDTHS)))
        page.row += 1
    _to_paste(page, lesson)

"""The result of a lesson: the textbook's, geoxl's under it, and what their difference means."""

from collections.abc import Sequence
from functools import reduce

from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font, PatternFill

from geoxl.core.language.expressions import Expr, Name, cos, greatest, radians
from geoxl.core.language.steps import Step
from geoxl.core.results import BOX, POINT
from geoxl.excel.examples import inputs
from geoxl.excel.examples.inputs import FORMULA, MATHS, UNIT, VALUE, WHAT
from geoxl.excel.examples.live import IDLE, NO_ANSWER, Live, Scope
from geoxl.excel.examples.page import TRUTH_FORMAT, Page
from geoxl.excel.examples.staged import RESULT_FORMAT, Sheet, result_names
from geoxl.excel.examples.textbook.declaring import Lesson, mod
from geoxl.excel.syntax import number, text

AGREES = "The two agree"
WRONG = "WRONG: the textbook form fails here. Take geoxl's answer"
UNANSWERED = "The textbook form has no answer here. Take geoxl's"
NEITHER = "There is no answer"

# The largest difference that is not flagged: 1 mm, and a millionth of a degree of bearing.
_METRES, _DEGREES_OF_ARC, _DEGREES_OF_BEARING = 1e-3, 8e-9, 1e-6


def _gap(steps: Sequence[Step], ours: Sequence[Expr], theirs: Sequence[Expr]) -> tuple[Expr, float]:
    """The largest difference among a result's parts, and how large it may be."""
    if steps[0].unit != "°":
        return abs(ours[0] - theirs[0]) * Name("metres"), _METRES
    gaps = [abs(mod(a - b + 540, 360) - 180) for a, b in zip(ours, theirs, strict=True)]
    if len(steps) == POINT.width:
        # A degree of longitude shrinks towards the poles.
        gaps[1] = gaps[1] * cos(radians(theirs[0]))
    if len(steps) == BOX.width:
        # A box of no width and one of every longitude have the same edges.
        gaps.append(abs(mod(ours[3] - ours[1], 360.5) - mod(theirs[3] - theirs[1], 360.5)) - 1)
    allowed = _DEGREES_OF_BEARING if steps[0].name == "course" else _DEGREES_OF_ARC
    return reduce(greatest, gaps), allowed


def _verdict(ours: Live, theirs: Live, allowed: float) -> Live:
    without = f"IF({theirs.formula}={text(NO_ANSWER)},{text(NEITHER)},{text(UNANSWERED)})"
    agrees = f"IF(ISNUMBER(difference),difference<={number(allowed)},FALSE)"
    judged = f"IF({agrees},{text(AGREES)},{text(WRONG)})"
    return Live(f"IF({ours.formula}={text(NO_ANSWER)},{without},{judged})", AGREES)


class Comparison:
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
        page.put(WHAT, "Difference, the largest" if len(ours) > 1 else "Difference", span=4)
        page.name("difference", page.put(VALUE, gap, "plain", "0.000000000", align="right"))
        unit = "°" if self._steps[0].unit == "°" else "m"
        page.put(UNIT, "" if self._is_truth else unit)
        end = page.row + 1

        page.row = top
        page.name("verdict", page.put(FORMULA, _verdict(ours[0], theirs[0], allowed), "result"))
        red = FormulaRule(  # type: ignore[no-untyped-call]
            [f'LEFT($G${top},5)="WRONG"'],
            font=Font(color="FF9C0006"),
            fill=PatternFill("solid", end_color="FFFFC7CE"),
        )
        page.sheet.conditional_formatting.add(f"A{top}:G{link - 1}", red)
        page.row = link
        page.link(FORMULA, "See geoxl's own stages", behind.sheet.title)
        page.row = end

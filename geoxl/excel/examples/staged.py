"""The sheet that takes one formula stage by stage."""

from collections.abc import Sequence

import geoxl
from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.declarations import Function
from geoxl.core.language.expressions import Expr, Name, where
from geoxl.core.language.steps import CHOSEN_UNIT, Formula, Loop, NoAnswer, Stage, Step
from geoxl.core.units import EARTH_RADIUS_KM, METRES_PER
from geoxl.excel.examples import inputs, one_cell, working
from geoxl.excel.examples.book import Book
from geoxl.excel.examples.inputs import FORMULA, MATHS, SYMBOL, UNIT, VALUE, WHAT, Input
from geoxl.excel.examples.live import IDLE, NO_ANSWER, Live, Scope, gated
from geoxl.excel.examples.maths import equation, symbol
from geoxl.excel.examples.page import Page
from geoxl.excel.syntax import excel_name, number

WIDTHS = (48, 17, 42, 22, 8, 62)
RESULT_FORMAT = "#,##0.000000"

_TITLES = {
    "distance": "Haversine",
    "distance_cosines": "Law of cosines",
    "bearing": "Initial bearing",
    "max_latitude": "Clairaut",
    "cross_track": "Cross-track",
    "along_track": "Along-track",
    "bounds": "Bounding circle",
    "wgs84_destination_bearing": "WGS84 arrival bearing",
}


def title(function: Function) -> str:
    plain = function.name.replace("_", " ").capitalize().replace("Wgs", "WGS")
    return _TITLES.get(function.name, plain)


class Sheet:
    """Inputs at the top, then a row for each stage, each under the name that later rows use."""

    def __init__(self, book: Book, name: str, summary: str, fields: Sequence[Input]) -> None:
        self.book = book
        self.page: Page = book.page(name, summary, WIDTHS)
        self.scope: Scope = inputs.add(self.page, fields)
        self._gates = 1
        self.heading("Stages")

    def heading(self, name: str) -> None:
        self.page.heading(name, "Symbol", "Maths", "Value", "Unit", "Excel formula", right=[VALUE])

    def row(
        self,
        name: str | None,
        caption: str,
        live: Live,
        maths: str = "",
        unit: str = "",
        *,
        style: str = "plain",
        shown: str | None = None,
        number_format: str | None = None,
    ) -> Live:
        """`shown` is the formula's text where that is not the cell's own."""
        page = self.page
        number_format = number_format or working.number_format(live.value)
        page.put(WHAT, working.noted(caption, live), style)
        is_stage = style == "plain"
        page.put(SYMBOL, symbol(name) if name and is_stage else "", "maths" if is_stage else style)
        page.put(MATHS, maths, "maths" if is_stage else style)
        cell = page.put(VALUE, live, style, number_format, align="right")
        page.put(UNIT, inputs.unit_label(unit))
        page.put(FORMULA, "=" + (shown or live.formula), "code")
        page.row += 1
        return page.name(excel_name(name), cell) if name else cell

    def step(self, step: Step) -> None:
        live = self.scope.step(step.expr)
        shown = self.row(step.name, step.caption, live, equation(step.expr), step.unit)
        self.scope.cells[step.name] = shown

    def gate(self, caption: str, condition: Expr) -> None:
        self._gates += 1
        live, maths = self.scope.unless(condition), f"not ({equation(condition)})"
        self.scope.gate = self.row(f"ok_{self._gates}", caption, live, maths)

    def stages(self, stages: Sequence[Stage]) -> None:
        for stage in stages:
            if isinstance(stage, Step):
                self.step(stage)
            elif isinstance(stage, NoAnswer):
                self.gate(f"Whether there is an answer: not if {stage.reason}", stage.condition)
            else:
                self._loop(stage)

    def _loop(self, loop: Loop) -> None:
        state = loop.state
        start = self.row(
            f"{state.name}_first", "First guess", self.scope.step(state.expr), equation(state.expr)
        )
        passes = working.passes(self.book, self.page, self.scope, loop, start)
        self.heading("Iterations, worked in full on the next sheet")
        for count, (guess, verdict) in enumerate(passes, 1):
            last = self.row(
                None, f"Pass {count}", guess, "", state.unit, number_format="0." + "0" * 15
            )
            self.page.row -= 1
            self.page.put(SYMBOL, symbol(state.name), "maths")
            self.page.put(MATHS, verdict, "maths")
            self.page.row += 1
        self.heading("The last pass, and the stages after it")
        self.scope.cells[state.name] = self.row(state.name, state.caption, last, "", state.unit)
        self.stages([*loop.body, loop.improved])
        self.gate("Whether the iteration has settled", loop.unsettled)

    def results(self, formula: Formula, parts: Sequence[str] = ()) -> None:
        self.heading("Result")
        steps = {step.name: step for step in formula.steps()}
        names = [f"result_{part}" for part in parts] or ["result"]
        for name, output in zip(names, formula.outputs, strict=True):
            step, live = steps[output], self.scope.step(Name(output), NO_ANSWER)
            style = None if formula.types()[output] is bool else RESULT_FORMAT
            self.row(name, step.caption, live, "", step.unit, style="result", number_format=style)


def _one_cell_versions(sheet: Sheet, function: Function) -> None:
    names = [argument.name for argument in function.arguments[: function.required]]
    addresses = {name: f"{chr(ord('A') + place)}2" for place, name in enumerate(names)}
    here = {name: cell.formula for name, cell in sheet.scope.cells.items()}
    layout = ", ".join(f"{excel_name(name)} in {cell}" for name, cell in addresses.items())
    addresses["radius"] = number(EARTH_RADIUS_KM)
    steps = {step.name: step for step in function.formula.steps()}
    sheet.heading("In one cell, to copy")
    for place, output in enumerate(function.formula.outputs):
        # Its value differs from the staged one only in the last digits.
        live = Live(one_cell.guarded(function, here, place), sheet.scope.cells[output].value)
        part = "".join(f"_{name}" for name in function.result.parts[place : place + 1])
        cell = sheet.row(
            None,
            steps[output].caption,
            gated(Live("ok", True), live, NO_ANSWER),
            f"The formula on the right expects {layout}" + ", and uses km" * ("radius" in here),
            steps[output].unit,
            shown=one_cell.guarded(function, addresses, place),
            number_format=None if isinstance(live.value, bool) else RESULT_FORMAT,
        )
        sheet.page.name(f"one_cell{part}", cell)


def _beside_the_sphere(sheet: Sheet, function: Function) -> None:
    scope, sphere = sheet.scope, FUNCTIONS["distance"]
    cells = {name: cell.formula for name, cell in scope.cells.items()}
    cells["radius"] = f"{number(EARTH_RADIUS_KM * 1000)}/metres"
    length = geoxl.distance(*function.example)  # type: ignore[call-overload]
    sheet.heading("Sphere and ellipsoid")
    scope.cells["sphere"] = sheet.row(
        "sphere",
        "The same two points on a sphere of 6371 km, by haversine",
        gated(scope.gate, Live(one_cell.bare(sphere, cells), length), IDLE),
        unit=CHOSEN_UNIT,
    )
    gap, ellipsoid = Name("sphere_error"), Name("d")
    sheet.step(
        Step(gap.name, "By how much the sphere is off", Name("sphere") - ellipsoid, CHOSEN_UNIT)
    )
    share = where(ellipsoid > 0, 100 * gap / ellipsoid, 0)
    sheet.step(Step("sphere_share", "The same, as a share of the distance", share, "%"))


def add(book: Book, function: Function) -> None:
    fields = inputs.of_arguments(function.arguments, function.example)
    sheet = Sheet(book, title(function), " ".join(function.description.split()), fields)
    if "unit" in sheet.scope.cells:
        metres = inputs.chosen(sheet.scope, "unit", METRES_PER)
        sheet.scope.cells["unit"] = sheet.row("metres", "Metres in one unit", metres, unit="m")
    sheet.stages(function.formula.stages)
    sheet.results(function.formula, function.result.parts)
    if function.name in one_cell.FUNCTIONS:
        _one_cell_versions(sheet, function)
    if function.name == "wgs84_distance":
        _beside_the_sphere(sheet, function)

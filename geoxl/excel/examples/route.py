"""The great circle against the rhumb line, on a chart that follows the inputs."""

from collections.abc import Sequence
from typing import Any

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.data_source import NumData, NumVal
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from geoxl.core.arguments import TWO_POINTS
from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.formulas.angles import short_way
from geoxl.core.formulas.formats import MAP_URL
from geoxl.core.language.expressions import Name
from geoxl.core.language.steps import Stage, Step, names_read
from geoxl.core.units import EARTH_RADIUS_KM
from geoxl.excel.examples import inputs, working
from geoxl.excel.examples.book import Book
from geoxl.excel.examples.inputs import FORMULA, UNIT, VALUE, WHAT
from geoxl.excel.examples.live import NO_ANSWER, Live, Scope, gated
from geoxl.excel.examples.maths import symbol
from geoxl.excel.examples.page import Page
from geoxl.excel.syntax import number, text

_TOKYO_TO_SAN_FRANCISCO = (35.5523, 139.7797, 37.6188, -122.3754)
_LEGS = 40
_CHART_ROWS = 22
_COLOURS = {"Great circle": "1F4E9E", "Rhumb line": "C55A11"}


def _label(stage: Stage) -> str:
    return symbol(stage.name) if isinstance(stage, Step) else "has an answer"


class _Working:
    """A sheet with the stages that all points share as rows, then a row for each point."""

    def __init__(self, book: Book, line: str, columns: int, ends: Scope) -> None:
        summary = f"Working for the Route sheet: the stages of each point on the {line.lower()}."
        self.page = book.page(f"{line} points", summary, [13.5] * columns, is_behind=True)
        self.ends = ends
        self.page.heading()
        self.page.row -= 1
        self.page.put(1, "Stages that all points share", "heading", span=6)
        self.page.row += 1

    def shared(self, stages: Sequence[Stage], scope: Scope) -> Scope:
        for stage in stages:
            working.place(self.page, 8, scope, stage, "0.000000")
            caption = stage.caption if isinstance(stage, Step) else "Whether there is an answer"
            self.page.put(1, caption, span=6)
            self.page.put(7, _label(stage), "maths")
            self.page.row += 1
        return scope

    def solve(self, name: str) -> Live:
        """The value of a function of the two ends."""
        formula = FUNCTIONS[name].formula
        scope = self.shared(formula.stages, self.ends.branch())
        self.page.put(1, FUNCTIONS[name].summary, "result", span=7)
        result = scope.step(Name(formula.outputs[0]), NO_ANSWER)
        cell = self.page.put(8, result, "result", "0.000000", align="right")
        self.page.row += 1
        return cell

    def points(self, name: str, scope: Scope, varying: str, whole: Live) -> list[Scope]:
        """The function with its argument `varying` taken from 0 to `whole` in equal legs."""
        shared: list[Stage] = []
        repeated: list[Stage] = [Step(varying, "", Name("share") * Name("whole"), "")]
        for stage in FUNCTIONS[name].formula.stages:
            moving = {step.name for step in repeated if isinstance(step, Step)}
            if names_read([stage]) & moving:
                repeated.append(stage)
            else:
                shared.append(stage)
        self.shared(shared, scope)
        page = self.page
        rows: list[Scope] = []
        labels = ["share", *map(_label, repeated), "chart x", "chart y"]
        page.heading(*labels, right=range(1, len(labels) + 1))
        for leg in range(_LEGS + 1):
            row = scope.branch(share=page.put(1, leg / _LEGS, "plain", "0.000"), whole=whole)
            for column, stage in enumerate(repeated, 2):
                working.place(page, column, row, stage, "0.000000")
            self._plot(len(labels) - 1, row, rows[-1] if rows else None)
            rows.append(row)
            page.row += 1
        page.line(f"The columns are the stages of {name} that differ from point to point.")
        return rows

    def _plot(self, column: int, row: Scope, before: Scope | None) -> None:
        """Longitude runs on past 180, so the line does not streak back across the chart.

        A chart cannot skip text, so a line without an answer shrinks to a point.
        """
        for offset, name in enumerate(("chart_x", "chart_y")):
            live = self._onward(name, row, before) if before else self._start(name)
            row.cells[name] = self.page.put(column + offset, live, "plain", "0.0000")

    def _start(self, name: str) -> Live:
        first = self.ends.bare(short_way(Name("lon1")) if name == "chart_x" else Name("lat1"))
        return Live(f"IF({self.ends.gate.formula},{first.formula},0)", first.value)

    def _onward(self, name: str, row: Scope, before: Scope) -> Live:
        earlier = before.cells[name]
        east = Name("earlier") + short_way(Name("lon_out") - Name("earlier"))
        moved = row.branch(earlier=earlier).bare(east if name == "chart_x" else Name("lat_out"))
        return Live(f"IF({row.gate.formula},{moved.formula},{earlier.formula})", moved.value)


def _series(line: str, page: Page, rows: Sequence[Scope]) -> Any:
    references = []
    for name in ("chart_y", "chart_x"):
        first, last = (page.sheet[row.cells[name].formula] for row in (rows[0], rows[-1]))
        references.append(Reference(page.sheet, first.column, first.row, last.column, last.row))
    series: Any = SeriesFactory(references[0], references[1], title=line)
    # Stored values, so that previews draw the lines too.
    for source, name in ((series.yVal, "chart_y"), (series.xVal, "chart_x")):
        values = [round(row.cells[name].value, 6) for row in rows]
        points = [NumVal(index, v=value) for index, value in enumerate(values)]
        source.numRef.numCache = NumData(ptCount=len(points), pt=points)
    series.smooth, series.marker.symbol = False, "none"
    series.graphicalProperties.line.solidFill = _COLOURS[line]
    series.graphicalProperties.line.width = 28_000
    if line == "Rhumb line":
        series.graphicalProperties.line.dashStyle = "dash"
    return series


def _chart() -> Any:
    # openpyxl's type stubs lack much of a chart.
    chart: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.width, chart.height = 27, 11
    chart.legend.position = "r"
    for axis, label, side in (
        (chart.x_axis, "Longitude, running on past ±180° (200 is 160°W)", "b"),
        (chart.y_axis, "Latitude", "l"),
    ):
        axis.title, axis.axPos, axis.delete = label, side, False
        axis.title.overlay = False
        axis.tickLblPos, axis.crosses, axis.number_format = "low", "min", "General"
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E0E0E0"))
    return chart


def _map_link(gate: Live, point: Sequence[Live], label: str) -> Live:
    # SUBSTITUTE undoes a locale's decimal comma.
    numbers = (f'"&SUBSTITUTE(ROUND({cell.formula},4),",",".")&"' for cell in point)
    url = text(MAP_URL).format(*numbers).removesuffix('&""')
    return gated(gate, Live(f"HYPERLINK({url},{text(label)})", label), NO_ANSWER)


def add(book: Book) -> None:
    page = book.page(
        "Route",
        "The great circle is the shortest way, but its heading keeps changing. The rhumb line "
        "holds one heading and is longer. The example runs from Tokyo to San Francisco.",
        (40, 9, 18, 22, 14, 8, 46),
    )
    scope = inputs.add(book, page, inputs.of_arguments(TWO_POINTS, _TOKYO_TO_SAN_FRANCISCO))
    ends = working.seen_from_outside(page, scope).branch(
        unit=Live("1000", 1000), earth_radius=Live(number(EARTH_RADIUS_KM), EARTH_RADIUS_KM)
    )
    circle, rhumb = _Working(book, "Great circle", 14, ends), _Working(book, "Rhumb line", 20, ends)
    shortest = circle.solve("distance")
    circle_rows = circle.points("intermediate", ends.branch(), "fraction", Live("1", 1))
    length, course = rhumb.solve("rhumb_distance"), rhumb.solve("rhumb_bearing")
    journey = ends.branch(lat=ends.cells["lat1"], lon=ends.cells["lon1"], bearing=course)
    journey.gate = Live(f"ISNUMBER({course.formula})", True)
    rhumb_rows = rhumb.points("rhumb_destination", journey, "distance", length)

    page.heading("Results", "", "", "", "Value", "Unit", "On a map", right=[VALUE])
    middle = circle_rows[_LEGS // 2]
    halfway = [circle.page.outside(middle.cells[name]) for name in ("lat_out", "lon_out")]
    start, end = ([scope.cells[f"lat{n}"], scope.bare(short_way(Name(f"lon{n}")))] for n in (1, 2))
    links = (
        _map_link(scope.gate, start, "Point 1"),
        _map_link(circle.page.outside(middle.gate), halfway, "Halfway along the great circle"),
        _map_link(scope.gate, end, "Point 2"),
    )
    results = (
        ("great_circle", "Great-circle distance", circle.page.outside(shortest), "km"),
        ("rhumb_line", "Rhumb-line distance", rhumb.page.outside(length), "km"),
        ("rhumb_heading", "The rhumb line's heading", rhumb.page.outside(course), "°"),
    )
    for (name, caption, live, unit), link in zip(results, links, strict=True):
        page.put(WHAT, caption, "result", span=4)
        page.name(name, page.put(VALUE, live, "result", "#,##0.0", align="right"))
        page.put(UNIT, unit)
        page.put(FORMULA, link, "link")
        page.row += 1

    chart = _chart()
    chart.series.append(_series("Great circle", circle.page, circle_rows))
    chart.series.append(_series("Rhumb line", rhumb.page, rhumb_rows))
    page.sheet.add_chart(chart, f"A{page.row + 1}")
    page.sheet.print_area = f"A1:G{page.row + 1 + _CHART_ROWS}"

"""Sheets that teach one point each, beside the lessons."""

import geoxl
from geoxl.core.arguments import ONE_POINT, TWO_POINTS
from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.formulas.angles import sign
from geoxl.core.language.expressions import Name, atan2, degrees, floor, radians, where
from geoxl.core.language.steps import NoAnswer, Step, Steps
from geoxl.core.units import EARTH_RADIUS_KM
from geoxl.excel.examples import inputs, one_cell
from geoxl.excel.examples.book import Book
from geoxl.excel.examples.inputs import MATHS, READ, VALUE, WHAT, ChoiceInput, NumberInput
from geoxl.excel.examples.live import NO_ANSWER, Live, gated
from geoxl.excel.examples.page import ATAN2_NOTE
from geoxl.excel.examples.staged import RESULT_FORMAT, Sheet
from geoxl.excel.examples.textbook import LESSONS
from geoxl.excel.syntax import number


def atan2_order(book: Book) -> None:
    bearing = FUNCTIONS["bearing"]
    sheet = Sheet.with_inputs(
        book,
        "ATAN2 order",
        "A formula copied from a textbook or a program has atan2(y, x). Excel, LibreOffice and "
        "Google Sheets take ATAN2(x, y). The wrong order gives no error, only a wrong bearing.",
        inputs.of_arguments(TWO_POINTS, bearing.example),
    )
    for name, angle in LESSONS["bearing"].symbols.items():
        sheet.step(Step(angle, f"{name} in radians", radians(Name(name)), "rad"))
    stages = LESSONS["bearing"].formula.stages
    guard = next(place for place, stage in enumerate(stages) if isinstance(stage, NoAnswer))
    sheet.stages(stages[: guard + 1])
    page, scope, x, y = sheet.page, sheet.scope, Name("x"), Name("y")

    page.heading("Side by side", "", "Right order", "Wrong order", right=[MATHS, READ])
    top = page.row
    for column, name, style, turn in (
        (MATHS, "right_order", "result", atan2(y, x)),
        (READ, "wrong_order", "wrong", atan2(x, y)),
    ):
        page.row = top
        page.put(column, scope.bare(turn).formula, "code", align="right")
        page.row += 1
        cell = page.put(column, scope.step(degrees(turn)), "plain", RESULT_FORMAT, align="right")
        page.row += 1
        turned = Live(f"MOD({cell.formula}+360,360)", (cell.value + 360) % 360)
        course = gated(scope.gate, turned, NO_ANSWER)
        page.name(name, page.put(column, course, style, RESULT_FORMAT, align="right"))
    page.row = top
    for caption, remark in (
        ("What the cell holds", f"Excel's {ATAN2_NOTE}"),
        ("Angle from north, −180 to 180", "In degrees"),
        ("Bearing", "The wrong one is the right one mirrored in the north-east line"),
    ):
        page.put(WHAT, caption, span=2)
        page.put(VALUE, remark, span=3)
        page.row += 1

    sheet.heading("The ATAN2(0,0) trap")
    sheet.row(
        None,
        "Identical points make x and y both 0. Excel then gives a division error. LibreOffice "
        "gives 0, which reads as due north. This cell shows what yours does",
        Live('IFERROR(ATAN2(0,0),"an error")', "an error"),
    )
    page.line(
        "Neither is a bearing, so the stages above test for it first. "
        "Make the two points the same to see it."
    )


_SEPARATIONS = {
    **{f"{km:,} km": km * 1000.0 for km in (1000, 100, 10, 1)},
    **{"100 m": 100.0, "10 m": 10.0, "1 m": 1.0, "10 cm": 0.1, "1 cm": 0.01, "1 mm": 0.001},
}


def haversine_or_cosines(book: Book) -> None:
    page = book.page(
        "Haversine or cosines",
        "Both formulas are exact on paper. But the cosine of a small angle is nearly 1, and "
        "a spreadsheet keeps about 15 digits, so the law of cosines goes wrong below a few metres. "
        "The second point lies along the meridian, towards the equator.",
        (40, 18, 22, 24, 22, 22, 46),
    )
    scope = inputs.add(book, page, inputs.of_arguments(ONE_POINT, (51.5074, -0.1278)))
    titles = ("Haversine, m", "Law of cosines, m", "Haversine's error, m", "Cosines' error, m")
    page.heading("True distance", "Latitude 2", *titles, right=range(2, 7))
    radius, lat, lon = EARTH_RADIUS_KM * 1000, scope.cells["lat"], scope.cells["lon"]
    for label, metres in _SEPARATIONS.items():
        true = page.put(1, metres, "plain", f'"{label}"', align="left")
        row = scope.branch(true=true)
        moved = Name("lat") - sign(Name("lat")) * degrees(Name("true") / radius)
        lat2 = page.put(2, row.step(moved), "plain", "0.0000000000", align="right")
        ends = {"lat1": lat, "lon1": lon, "lat2": lat2, "lon2": lon}
        cells = {name: cell.formula for name, cell in ends.items()}
        cells["earth_radius"] = number(radius)
        for column, name in ((3, "distance"), (4, "distance_cosines")):
            value = getattr(geoxl, name)(*(cell.value for cell in ends.values()), "m")
            live = gated(scope.gate, Live(one_cell.bare(LESSONS[name], cells), value), NO_ANSWER)
            row.cells["found"] = page.put(column, live, "plain", "#,##0.000000000", align="right")
            error = row.step(abs(Name("found") - Name("true")))
            page.put(column + 2, error, "plain", "0.000000000", align="right")
        page.row += 1


def from_dms(book: Book) -> None:
    sheet = Sheet.with_inputs(
        book,
        "DMS to decimal",
        "Degrees, minutes and seconds as decimal degrees. The sign belongs to the whole angle: "
        "0°15′S is −0.25, though 0 has no sign of its own.",
        [
            NumberInput("whole_degrees", "Degrees, without a sign", 33, 0, 180, "°"),
            NumberInput("minutes", "Minutes: sixtieths of a degree", 52, 0, 60, "′"),
            NumberInput("seconds", "Seconds: sixtieths of a minute", 4, 0, 60, "″"),
            ChoiceInput("hemisphere", "Hemisphere: N, S, E or W", "S", list("NSEW")),
        ],
    )
    for name, caption, table in (
        ("side", "South and west are negative", {"N": 1, "S": -1, "E": 1, "W": -1}),
        ("limit", "The largest angle there", {"N": 90, "S": 90, "E": 180, "W": 180}),
    ):
        by_hemisphere = inputs.chosen(sheet.scope, "hemisphere", table)
        sheet.scope.cells[name] = sheet.row(name, caption, by_hemisphere)
    step = Steps([])
    from_minutes = step("m_part", "The minutes, in degrees", Name("minutes") / 60, "°")
    from_seconds = step("s_part", "The seconds, in degrees", Name("seconds") / 3600, "°")
    size = step("size", "Their sum", Name("whole_degrees") + from_minutes + from_seconds, "°")
    step.no_answer(size > Name("limit"), "the angle is too large")
    formula = step.finish([step("signed", "Decimal degrees", Name("side") * size, "°")])
    sheet.stages(formula.stages)
    sheet.results(formula)


def to_dms(book: Book) -> None:
    sheet = Sheet.with_inputs(
        book,
        "Decimal to DMS",
        "Decimal degrees as degrees, minutes and seconds. Rounding comes first, so that "
        "12.9999999 becomes 13°00′00″ and never 12°59′60″.",
        [
            NumberInput(
                "angle", "Decimal degrees; south and west are negative", -33.8678, -180, 180, "°"
            ),
            ChoiceInput("axis", "Latitude or longitude", "latitude", ["latitude", "longitude"]),
        ],
    )
    limit = inputs.chosen(sheet.scope, "axis", {"latitude": 90, "longitude": 180})
    sheet.scope.cells["limit"] = sheet.row("limit", "The largest angle there", limit, unit="°")
    step, angle = Steps([]), Name("angle")
    step.no_answer(abs(angle) > Name("limit"), "the angle is too large")
    total = step("total", "The angle in seconds, rounded", floor(abs(angle) * 3600 + 0.5), "″")
    whole = step("whole_degrees", "Whole degrees", floor(total / 3600), "°")
    minutes = step("minutes", "Whole minutes of the rest", floor(total / 60) - 60 * whole, "′")
    seconds = step("seconds", "Seconds that remain", total - 3600 * whole - 60 * minutes, "″")
    is_negative = (angle < 0) & (total > 0)
    side = step("side", "2 for south or west, unless it rounds to 0", where(is_negative, 2, 1))
    sheet.stages(step.finish([seconds, side]).stages)
    written = Live(
        'TEXT(whole_degrees,IF(limit=90,"00","000"))&"°"&TEXT(minutes,"00")&"′"'
        '&TEXT(seconds,"00")&"″"&MID(IF(limit=90,"NS","EW"),side,1)',
        geoxl.format_lat(sheet.scope.cells["angle"].value),
    )
    sheet.heading("Result")
    sheet.row("result", "As text", gated(sheet.scope.gate, written, NO_ANSWER), style="result")

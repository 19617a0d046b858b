"""`geoxl query` and `geoxl near`."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from geoxl.core import arguments
from geoxl.core.errors import GeoError

_DEFAULT_LIMIT = 10

_SOURCE_HELP = """SOURCE is a CSV, TSV, .txt, .xlsx or .xlsm file, - for standard input, a SQLite
file, a database URL, or the word sample for a table of real airports. It is only read."""


def _shared_options(command: Callable[..., None]) -> Callable[..., None]:
    formats = click.Choice(["table", "csv", "tsv", "json", "geojson", "xlsx"], case_sensitive=False)
    options = [
        click.option("--lat", metavar="COL", help="The latitude column, by name or number."),
        click.option(
            "--lon", metavar="COL", help="The longitude column; the same one if it holds both."
        ),
        click.option(
            "--format", "form", type=formats, help="[default: table, or by the file's ending]"
        ),
        click.option("-o", "--output", type=click.Path(path_type=Path), help="Write to this file."),
        click.option(
            "--encoding", metavar="NAME", help="Of a text file, such as cp1250. [default: guess]"
        ),
        click.option(
            "--delimiter", metavar="CHAR", help="Of a text file, such as ; or tab. [default: guess]"
        ),
        click.option(
            "--header",
            metavar="ROW",
            type=click.IntRange(0),
            help="The header's row; 0 for none. [default: guess]",
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return command


# SQL may start with a -- comment.
@click.command(epilog=_SOURCE_HELP, context_settings={"ignore_unknown_options": True})
@click.argument("source")
@click.argument("sql")
@_shared_options
def query(
    source: str,
    sql: str,
    lat: str | None,
    lon: str | None,
    form: str | None,
    output: Path | None,
    **overrides: Any,
) -> None:
    """Run SQL with the geo_ functions on a file or database.

    A file's table is named after the file, and a sheet's after the sheet. --lat and --lon name
    the result's coordinate columns for GeoJSON.

    \b
      geoxl query sample "SELECT name FROM airports
          WHERE geo_distance(lat, lon, 51.5, -0.12) < 50"
    """
    from geoxl.cli import destination, sources

    with sources.opened(source, **overrides) as opened:
        target = destination.Destination(form, output, opened.path)
        target.write(opened.query(sql), lat, lon)


def _centre(context: click.Context, parameter: click.Parameter, text: str) -> tuple[float, float]:
    try:
        point: tuple[float, float] | None = arguments.POINT_TEXT.read("the point", text)
    except GeoError as error:
        raise click.BadParameter(str(error)) from None
    if point is None:
        raise click.BadParameter('it is blank; write it like "51.5, -0.12"')
    return point


def _reach(within: str | None, unit: str | None) -> tuple[float | None, str]:
    """The radius, and the unit of both it and the results."""
    number, word = re.fullmatch(r"(?s)(.*?)([a-zA-Z_ ]*)", within or "").groups()  # type: ignore[union-attr]
    try:
        units = {arguments.UNIT.read("unit", u) for u in (word, unit)} - {None}
        radius = arguments.REACH.read("distance", number)
    except GeoError as error:
        raise click.UsageError(f"{error}; write --within like 50km") from None
    if len(units) > 1 or (within is not None and radius is None):
        raise click.UsageError("write --within like 50km, and give one unit only")
    return radius, units.pop() if units else "km"


@click.command(epilog=_SOURCE_HELP)
@click.argument("source")
@click.option(
    "--of",
    "centre",
    metavar="POINT",
    required=True,
    callback=_centre,
    help='Such as "51.5, -0.12" or "51 30 N 0 07 W".',
)
@click.option("--within", metavar="LENGTH", help="Only rows this near, such as 50km or 30mi.")
@click.option(
    "--limit",
    metavar="N",
    type=click.IntRange(1),
    help=f"At most this many. [default: {_DEFAULT_LIMIT}, or all --within]",
)
@click.option(
    "--unit", metavar="UNIT", help="km, m, mi, nmi or ft. [default: that of --within, or km]"
)
@click.option("--table", metavar="NAME", help="The table or sheet, where several have coordinates.")
@click.option("--strict", is_flag=True, help="Fail on a row with missing or bad coordinates.")
@_shared_options
def near(
    source: str,
    centre: tuple[float, float],
    within: str | None,
    limit: int | None,
    unit: str | None,
    table: str | None,
    strict: bool,
    lat: str | None,
    lon: str | None,
    form: str | None,
    output: Path | None,
    **overrides: Any,
) -> None:
    """List the rows nearest to a point, with their distance and their bearing from it.

    \b
      geoxl near sample --of "51.5, -0.12" --within 50km
      geoxl near shops.xlsx --of "48 12 N 16 22 E" --limit 5 -o nearest.xlsx
    """
    from geoxl.cli import console, destination, sources
    from geoxl.tables import near as searching

    radius, unit = _reach(within, unit)
    limit = _DEFAULT_LIMIT if limit is None and radius is None else limit
    search = searching.Search(*centre, unit, radius, limit, strict)
    with sources.opened(source, **overrides) as opened:
        target = destination.Destination(form, output, opened.path)
        name, columns = sources.with_coordinates(opened, table, lat, lon)
        rows = opened.candidates(name, columns, search)
        rows.chunks = console.counted(rows.chunks)
        target.write(searching.near(rows, columns, search, console.note))

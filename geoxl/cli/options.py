"""The options that several commands share."""

import re
from collections.abc import Callable
from pathlib import Path

import click

from geoxl.core import arguments
from geoxl.core.errors import GeoError

SOURCE_HELP = """SOURCE is a CSV, TSV, .txt, .xlsx or .xlsm file, - for standard input, a SQLite
file, a database URL, or the word sample for a table of real airports. It is only read."""


def reading_and_writing(command: Callable[..., None]) -> Callable[..., None]:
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


def reach(within: str | None, unit: str | None) -> tuple[float | None, str]:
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

"""`geoxl query`."""

from pathlib import Path
from typing import Any

import click

from geoxl.cli import console, options


# SQL may start with a -- comment.
@click.command(epilog=options.SOURCE_HELP, context_settings={"ignore_unknown_options": True})
@click.argument("source")
@click.argument("sql")
@options.reading_and_writing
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
    from geoxl.sources import opening
    from geoxl.tables.writing import destination

    with opening.opened(source, console, **overrides) as opened:
        target = destination.Destination(form, output, opened.path, console)
        target.write(opened.query(sql), lat, lon)
    console.wrote(target.path)

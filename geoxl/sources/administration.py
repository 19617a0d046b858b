"""The changes that `geoxl sql` makes to a database, with its errors explained."""

from contextlib import closing

import sqlfuncs
from geoxl.core.errors import ChoiceError
from geoxl.sources.databases import ERRORS, Database
from geoxl.sources.explaining import explained
from geoxl.tables.reading import coordinates


def script(schema: str | None) -> str:
    return sqlfuncs.script(schema)


@explained(*ERRORS)
def install(url: str, schema: str | None) -> None:
    sqlfuncs.install(url, schema)


@explained(*ERRORS)
def uninstall(url: str, schema: str | None) -> None:
    sqlfuncs.uninstall(url, schema)


@explained(*ERRORS)
def create_index(source: str, table: str, lat: str | None, lon: str | None) -> str:
    with closing(Database(source)) as database:
        sample = database.sample(table)
    columns = coordinates.find(sample.labels, sample.columns, sample.head(), lat, lon)
    if columns.lat == columns.lon:
        raise ChoiceError("an index needs latitude and longitude in two columns")
    return sqlfuncs.create_index(source, table, *(sample.labels[place] for place in columns))

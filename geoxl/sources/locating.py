"""Which table of a source holds the coordinates, and in which columns."""

from geoxl.core.errors import ChoiceError, GeoError
from geoxl.sources.source import Source
from geoxl.tables.reading import coordinates
from geoxl.tables.table import Columns


def with_coordinates(
    source: Source, name: str | None, lat: str | None, lon: str | None
) -> tuple[str, Columns]:
    """The table that was named, or else the only one that has coordinate columns."""
    names = source.names()
    if name is not None:
        # What is not listed may still be a table, such as one of another schema.
        names = (
            [name] if name in names else [n for n in names if n.lower() == name.lower()] or [name]
        )
    found, refusals = {}, []
    for candidate in names:
        if table := source.sample(candidate):
            try:
                found[candidate] = coordinates.find(
                    table.labels, table.columns, table.head(), lat, lon
                )
            except ChoiceError as refusal:
                refusals.append(refusal)
    if len(found) == 1:
        return found.popitem()
    if len(refusals) == 1 and not found:
        raise refusals[0]
    if not found and not refusals:
        raise GeoError(f"{name or 'the source'} is empty")
    raise ChoiceError(f"name the table with --table: {', '.join(found or names)}")

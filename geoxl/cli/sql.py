"""`geoxl sql`."""

import click

from geoxl import __version__
from geoxl.cli import console

_schema = click.option(
    "--schema", help="Where the functions are. [default: first on the search_path]"
)


@click.group()
def sql() -> None:
    """Get the geo_ functions into PostgreSQL, and make indexes.

    A URL looks like postgresql://user:password@host/database.
    """


@sql.command()
@click.argument("url")
@_schema
def install(url: str, schema: str | None) -> None:
    """Install or upgrade the functions in PostgreSQL. It needs no superuser."""
    from geoxl.sources import administration

    administration.install(url, schema)
    console.note(
        f"geoxl {__version__}; try SELECT geo_distance(51.5, -0.12, 48.86, 2.35)", "Installed"
    )
    if schema:
        console.note(f"put {schema} on the search_path, or write its name before each function")


@sql.command()
@click.argument("url")
@_schema
def uninstall(url: str, schema: str | None) -> None:
    """Remove the functions from PostgreSQL, unless a view or index uses one."""
    from geoxl.sources import administration

    administration.uninstall(url, schema)
    console.note(f"no function of geoxl is left in {schema or 'the default schema'}", "Done")


@sql.command()
@_schema
def script(schema: str | None) -> None:
    """Print the SQL that install runs, for psql or a migration."""
    from geoxl.sources import administration

    print(administration.script(schema), end="")


@sql.command()
@click.argument("source")
@click.argument("table")
@click.option("--lat", metavar="COL", help="The latitude column, if it has an unusual name.")
@click.option("--lon", metavar="COL", help="The longitude column.")
@click.option("--concurrently", is_flag=True, help="In PostgreSQL, block no writes meanwhile.")
@click.option("--print", "only_print", is_flag=True, help="Print the SQL, and change nothing.")
def index(
    source: str, table: str, lat: str | None, lon: str | None, concurrently: bool, only_print: bool
) -> None:
    """Index a table for radius queries. SOURCE is a SQLite file or a database URL."""
    from geoxl.sources import administration, opening

    if not opening.is_database(source):
        raise click.UsageError("only a SQLite file or a database URL takes an index")
    if only_print:
        print(administration.index_script(source, table, lat, lon, concurrently), end="")
        return
    name = administration.create_index(source, table, lat, lon, concurrently, console.note)
    console.note(f"{table} has the index {name}", "Done")

"""`geoxl sql`."""

import json
import re
from pathlib import Path

import click

from geoxl import __version__
from geoxl.cli import console

_schema = click.option("--schema", help="Where the functions are. [default: the connection's own]")


@click.group()
def sql() -> None:
    """Get the geo_ functions into a database, and make indexes.

    A URL looks like postgresql://user:password@host/database, or mysql://....
    """


@sql.command()
@click.argument("url")
@_schema
def install(url: str, schema: str | None) -> None:
    """Install or upgrade the functions in PostgreSQL or MySQL. It needs no superuser."""
    from geoxl.sources import administration

    administration.install(url, schema)
    trial = "geo_distance(51.5, -0.12, 48.86, 2.35)"
    trial = f"{schema}.{trial}" if schema else trial
    console.note(f"geoxl {__version__}; try SELECT {trial}", "Installed")
    if schema:
        console.note(
            f"SQLAlchemy and geoxl near need {schema} on PostgreSQL's search_path, "
            "or as the database in MySQL's URL"
        )


@sql.command()
@click.argument("url")
@_schema
def uninstall(url: str, schema: str | None) -> None:
    """Remove the functions, unless a view or index uses one."""
    from geoxl.sources import administration

    administration.uninstall(url, schema)
    console.note(f"no function of geoxl is left in {schema or 'the default schema'}", "Done")


@sql.command()
@_schema
@click.option(
    "--dialect",
    type=click.Choice(["postgresql", "mysql", "mariadb"], case_sensitive=False),
    default="postgresql",
    show_default=True,
)
def script(schema: str | None, dialect: str) -> None:
    """Print the SQL that installs the functions, for psql, mysql or a migration."""
    from geoxl.sources import administration

    print(administration.script(schema, dialect), end="")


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


@sql.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option(
    "--target",
    metavar="SYSTEM",
    help="linux, macos or windows, with -x86_64 or -arm64 if need be. [default: this one]",
)
def extension(folder: Path, target: str | None) -> None:
    """Build the loadable SQLite extension in DIR, and print the line that loads it."""
    from geoxl.sources import administration

    library = administration.write_extension(folder, target)
    console.wrote(library)
    if folder.resolve() == Path.cwd().resolve() and library.suffix == ".so":
        console.note(
            "Python would import geoxl.so in place of geoxl, when it starts in this folder"
        )
    # For another system the file will lie elsewhere.
    path = f"./{library.name}" if target else library.resolve().as_posix()
    is_plain = not re.search(r"""[\s'"\\]""", path)
    print(f".load {path if is_plain else json.dumps(path, ensure_ascii=False)}")

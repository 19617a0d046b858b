"""`geoxl excel`."""

from pathlib import Path

import click

from geoxl.cli import console

_book = click.argument("book", type=click.Path(exists=True, dir_okay=False, path_type=Path))
_output = click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="Write a copy here instead, over any file of that name.",
)


def _where(book: Path, output: Path | None) -> str:
    return f"{output}, which is now a copy of {book}" if output else str(book)


@click.group()
def excel() -> None:
    """Get the GEO_ functions into Excel."""


@excel.command()
@_book
@_output
def add(book: Path, output: Path | None) -> None:
    """Put the functions into an .xlsx or .xlsm workbook, as named LAMBDAs.

    The workbook then works in Excel 365 and 2024 with nothing installed. Close it first.
    Running this again upgrades the functions.
    """
    from geoxl.excel.lambdas.installing import add_names

    report = add_names(book, output)
    for name in report.clashes:
        console.note(
            f"the workbook has its own {name}, which was kept and hides ours; "
            "rename it and run this again to get ours",
            "Warning",
        )
    done = "Upgraded" if report.upgraded else "Added"
    console.note(f"{report.added} GEO_ functions in {_where(book, output)}", done)


@excel.command()
@_book
@_output
def remove(book: Path, output: Path | None) -> None:
    """Take the functions out of a workbook, with the hidden names that Excel cannot delete.

    It refuses while a cell or a name still uses one, and says where.
    """
    from geoxl.excel.lambdas.installing import remove_names

    count = remove_names(book, output)
    console.note(f"{count} GEO_ functions from {_where(book, output)}", "Removed")


@excel.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
def examples(folder: Path) -> None:
    """Write the worked examples and the ready-to-use workbook into a folder."""
    from geoxl.excel.examples import write_all

    for path in write_all(folder):
        print(path)


@excel.command()
def setup() -> None:
    """Set up xlwings on Windows, so that the functions run in Python."""
    from geoxl.excel.addin.setup import set_up

    print(set_up())

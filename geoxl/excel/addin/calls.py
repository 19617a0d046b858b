"""From the arguments of a cell's call to what the cell shows."""

from collections.abc import Sequence
from typing import Any

from geoxl.core.declarations import Spelling
from geoxl.core.errors import GeoError
from geoxl.excel.addin import cells, lists
from geoxl.excel.addin.cells import OMITTED


def evaluate(spelling: Spelling, values: Sequence[object]) -> Any:
    """Rows of cells, or one value. Each argument is rows of cells, one value or OMITTED."""
    function = spelling.function
    grids = [
        cells.as_grid(a.default if value is OMITTED and a.default is not None else value)
        for a, value in zip(function.arguments, values, strict=True)
    ]
    run = lists.over_lists if function.takes_ranges else cells.over_cells
    try:
        shown = cells.laid_out(spelling, run(function, grids))
    except GeoError as error:
        return cells.error_text(error)
    return shown.item() if shown.size == 1 else shown.tolist()

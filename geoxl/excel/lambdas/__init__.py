"""The functions as named LAMBDAs, which need no Python, add-in or macro.

A public name stretches its arguments to one shape and maps a hidden helper over the cells.
That helper checks each value, and hands the numbers to the formula's own helpers.
"""

from dataclasses import dataclass
from functools import cache

from geoxl.core.catalogue import EXCEL_SPELLINGS, FUNCTIONS
from geoxl.core.function import Spelling
from geoxl.excel.formula import stored
from geoxl.excel.lambdas import calls, inputs, numeric, parsing, ranges, writing

# Ends the comment of every name of ours, which is how a later version knows them.
MARK = "[geoxl]"
HELPER_PREFIX = "_geo_"


@dataclass(frozen=True)
class DefinedName:
    name: str
    formula: str
    comment: str

    @property
    def hidden(self) -> bool:
        return self.name.startswith(HELPER_PREFIX)


def _public(spelling: Spelling) -> DefinedName:
    function = spelling.function
    body = ranges.BODIES[function.name] if function.takes_ranges else calls.over_cells(spelling)
    formula = stored(calls.with_defaults(function, body))
    return DefinedName(spelling.name.upper(), formula, f"{spelling.summary} {MARK}")


@cache
def defined_names() -> list[DefinedName]:
    helpers = inputs.HELPERS | parsing.HELPERS | writing.HELPERS | calls.HELPERS | ranges.HELPERS
    for function in FUNCTIONS.values():
        if function.is_formula:
            helpers |= numeric.helpers(function)
        if not function.takes_ranges:
            helpers |= calls.checked(function)
    comment = f"Used by the GEO_ functions. {MARK}"
    return [
        *(DefinedName(name, stored(formula), comment) for name, formula in helpers.items()),
        *map(_public, EXCEL_SPELLINGS),
    ]

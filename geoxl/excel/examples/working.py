"""Sheets of working that repeat a formula's steps: once a pass, or once a point."""

from geoxl.core.language.expressions import Name
from geoxl.core.language.steps import Loop, NoAnswer, Stage, Step
from geoxl.excel.examples.book import Book
from geoxl.excel.examples.live import Live, Scope, gated
from geoxl.excel.examples.maths import symbol
from geoxl.excel.examples.page import STAGE_FORMAT, TINY_FORMAT, TRUTH_FORMAT, Page


def number_format(value: object) -> str:
    if isinstance(value, bool):
        return TRUTH_FORMAT
    if not isinstance(value, float | int):
        return "General"
    return TINY_FORMAT if 0 < abs(value) < 1e-6 else STAGE_FORMAT


def seen_from_outside(page: Page, scope: Scope) -> Scope:
    cells = {name: page.outside(cell) for name, cell in scope.cells.items()}
    return Scope(page.outside(scope.gate), cells)


def place(page: Page, column: int, scope: Scope, stage: Stage, style: str = "") -> None:
    """Work one stage in a cell of the current row."""
    if isinstance(stage, Loop):
        raise NotImplementedError("a loop needs a sheet of its own")
    live = scope.unless(stage.condition) if isinstance(stage, NoAnswer) else scope.step(stage.expr)
    style = style if style and not isinstance(live.value, bool) else number_format(live.value)
    cell = page.put(column, live, "plain", style, align="right")
    if isinstance(stage, NoAnswer):
        scope.gate = cell
    else:
        scope.cells[stage.name] = cell


def passes(
    book: Book, home: Page, scope: Scope, loop: Loop, start: Live
) -> list[tuple[Live, Live]]:
    """A column for each pass. Returns each pass's guess and verdict, as seen from `home`."""
    page = book.page(
        f"{home.sheet.title} passes",
        f"The iterations of {home.sheet.title}, a column for each pass. Once it has settled, "
        "later passes repeat it.",
        (46, 12, *[17] * loop.limit),
        is_behind=True,
    )
    titles = [f"Pass {count}" for count in range(1, loop.limit + 1)]
    page.heading("Stage", "Symbol", *titles, right=range(3, 3 + loop.limit))
    top, guess, outcomes = page.row, home.outside(start), []
    steps = (
        Step(loop.state.name, loop.state.caption, Name("guess"), ""),
        *loop.body,
        loop.improved,
        Step("again", "Whether another pass is needed", loop.unsettled, ""),
    )
    for column in range(3, 3 + loop.limit):
        page.row = top
        here = seen_from_outside(home, scope).branch(guess=guess)
        for step in steps:
            # The miss shrinks to nothing, which only an exponent shows.
            place(page, column, here, step, TINY_FORMAT if step.name == "miss" else "")
            page.put(1, step.caption)
            page.put(2, symbol(step.name), "maths")
            page.row += 1
        again, state = here.cells["again"], here.cells[loop.state.name]
        better = here.cells[loop.improved.name]
        verdict = Live(
            f'IF({page.outside(again).formula},"not settled yet","settled")',
            "not settled yet" if again.value else "settled",
        )
        outcomes.append((page.outside(state), gated(scope.gate, verdict, "")))
        following = better if again.value else state
        guess = Live(f"IF({again.formula},{better.formula},{state.formula})", following.value)
    return outcomes

"""The formulas as navigation texts give them. They are for teaching, and feed no function."""

from geoxl.excel.examples.textbook import great_circles, rhumb, tracks
from geoxl.excel.examples.textbook.declaring import Lesson

LESSONS = {
    member.function.name: member
    for module in (great_circles, tracks, rhumb)
    for member in vars(module).values()
    if isinstance(member, Lesson)
}

"""Importing this teaches Alembic's autogenerate that on MySQL a model's index has two columns.

The model lists the latitude a second time, which MySQL refuses.
"""

from typing import Any

from alembic import util
from alembic.autogenerate import comparators
from alembic.operations.ops import CreateIndexOp, DropIndexOp, ModifyTableOps, UpgradeOps

# Before 1.18 Alembic has no priorities, and its own comparisons come first.
_AFTERWARDS: dict[str, Any] = {}
if hasattr(util, "DispatchPriority"):
    _AFTERWARDS["priority"] = util.DispatchPriority.LAST


def _is_ours(change: object) -> bool:
    return isinstance(change, CreateIndexOp) and hasattr(change.columns[-1], "on_postgres")


def _drops_the_same(change: object, creation: CreateIndexOp) -> bool:
    if not isinstance(change, DropIndexOp) or change.index_name != creation.index_name:
        return False
    return [column.name for column in change.to_index().columns] == list(creation.columns)


def _mend(changes: list[Any]) -> None:
    for creation in list(filter(_is_ours, changes)):
        creation.columns = [part.name for part in creation.columns[:2]]
        if dropping := [change for change in changes if _drops_the_same(change, creation)]:
            changes.remove(dropping[0])
            changes.remove(creation)


def _with_two_columns(context: object, upgrade: UpgradeOps, schemas: object) -> None:
    for of_table in [change for change in upgrade.ops if isinstance(change, ModifyTableOps)]:
        _mend(of_table.ops)
        if of_table.is_empty():
            upgrade.ops.remove(of_table)


for _dialect in ("mysql", "mariadb"):
    comparators.dispatch_for("schema", qualifier=_dialect, **_AFTERWARDS)(_with_two_columns)

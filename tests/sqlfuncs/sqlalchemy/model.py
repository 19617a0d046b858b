"""The table that the SQLAlchemy tests share."""

from sqlalchemy import event
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from tests.support import places

ROWS = places.rows(1500) + places.grid()


class Base(DeclarativeBase):
    pass


class Place(Base):
    __tablename__ = "My Places"
    id: Mapped[int] = mapped_column(primary_key=True)
    lat: Mapped[float | None] = mapped_column("Lat")
    lon: Mapped[float | None] = mapped_column("order")


def scans_the_table(session, statement):
    """By the plan of the statement as it is really sent."""
    sent, connection = [], session.connection()
    event.listen(
        connection, "before_cursor_execute", lambda *args: sent.append(args[2:4]), once=True
    )
    session.execute(statement)
    explain = "EXPLAIN QUERY PLAN " if connection.dialect.name == "sqlite" else "EXPLAIN ANALYZE "
    steps = [row[-1] for row in connection.exec_driver_sql(explain + sent[0][0], sent[0][1])]
    # PostgreSQL may plan scans for the widest trial circles of nearest, which do not run.
    scans = [
        step for step in steps if "SCAN My Places" in step or 'Seq Scan on "My Places"' in step
    ]
    return any("never executed" not in step for step in scans)

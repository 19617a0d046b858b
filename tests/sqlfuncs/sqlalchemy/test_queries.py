"""The SQLAlchemy functions on both databases, with the statement cache on."""

import asyncio
import inspect

import pytest
from sqlalchemy import (
    and_,
    bindparam,
    case,
    create_engine,
    delete,
    event,
    func,
    insert,
    not_,
    select,
    text,
)
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncSession, create_async_engine
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, aliased, mapped_column

import geoxl
import sqlfuncs
from sqlfuncs import geo_distance, geo_within, nearest
from tests.support import places
from tests.support.cases import SQL_SPELLINGS

pytestmark = pytest.mark.filterwarnings("error::sqlalchemy.exc.SAWarning")

ROWS = places.rows(1500) + places.grid()


class Base(DeclarativeBase):
    pass


class Place(Base):
    __tablename__ = "My Places"
    id: Mapped[int] = mapped_column(primary_key=True)
    lat: Mapped[float | None] = mapped_column("Lat")
    lon: Mapped[float | None] = mapped_column("order")


@pytest.fixture(scope="module", params=["sqlite", "postgres"])
def engine(request, tmp_path_factory):
    if request.param == "sqlite":
        made = create_engine(f"sqlite:///{tmp_path_factory.mktemp('db')}/x.db?plugin=geoxl")
    else:
        made = create_engine(request.getfixturevalue("database"))
    Base.metadata.create_all(made)
    with Session(made) as session, session.begin():
        listed = enumerate(ROWS + places.UNUSABLE)
        session.execute(insert(Place), [{"id": n, "lat": a, "lon": b} for n, (a, b) in listed])
    sqlfuncs.create_index(made, Place.__table__, "Lat", "order")
    yield made
    Base.metadata.drop_all(made)
    made.dispose()


@pytest.fixture
def session(engine):
    with Session(engine) as opened:
        yield opened


def lengths(centre, unit="km"):
    return geoxl.distance(*zip(*ROWS, strict=True), *centre, unit)


def ids(session, condition, values=None):
    return sorted(session.scalars(select(Place.id).where(condition), values))


def scans_the_table(session, statement):
    """By the plan of the statement as it is really sent."""
    sent, connection = [], session.connection()
    event.listen(
        connection, "before_cursor_execute", lambda *args: sent.append(args[2:4]), once=True
    )
    session.execute(statement)
    explain = "EXPLAIN QUERY PLAN " if connection.dialect.name == "sqlite" else "EXPLAIN "
    steps = [row[-1] for row in connection.exec_driver_sql(explain + sent[0][0], sent[0][1])]
    return any("SCAN My Places" in step or 'Seq Scan on "My Places"' in step for step in steps)


def test_each_circle_gets_its_own_rows_from_the_cached_statement(session):
    for lat, lon, km in places.circles(ROWS[:1500], 25):
        distance = geo_distance(Place.lat, Place.lon, lat, lon)
        scan = session.execute(select(Place.id, distance).where(Place.id < len(ROWS))).all()
        inside = sorted(id for id, length in scan if length <= km)
        assert ids(session, distance <= km) == inside
        assert ids(session, geo_within(Place.lat, Place.lon, lat, lon, km)) == inside
        assert ids(session, distance < km) == sorted(id for id, length in scan if length < km)


CONDITIONS = {
    "less": lambda: geo_distance(Place.lat, Place.lon, 10, 179.5) < 500,
    "centre first": lambda: geo_distance(10, 179.5, Place.lat, Place.lon) <= 500,
    "text centre": lambda: geo_distance(Place.lat, Place.lon, "10N", "179°30′E") < 500,
    "mirrored": lambda: 500 > geo_distance(Place.lat, Place.lon, 10, 179.5),  # noqa: SIM300
    "labelled": lambda: geo_distance(Place.lat, Place.lon, 10, 179.5).label("km") < 500,
    "metres": lambda: geo_distance(Place.lat, Place.lon, 10, 179.5, unit="m") < 5e5,
    "bound": lambda: geo_distance(Place.lat, Place.lon, 10, 179.5) < bindparam("r", 500),
    "within": lambda: and_(Place.id >= 0, geo_within(Place.lat, Place.lon, 10, 179.5, 500)),
}


@pytest.mark.parametrize("name", CONDITIONS)
def test_a_comparison_adds_the_box_by_itself(session, name):
    condition = CONDITIONS[name]()
    assert ids(session, condition) == (lengths((10, 179.5)) < 500).nonzero()[0].tolist() != []
    assert not scans_the_table(session, select(Place).where(condition))


def test_that_plan_check_sees_a_scan(session):
    assert scans_the_table(session, select(Place).where(Place.lon == 5))


def test_the_box_does_not_change_the_comparisons_meaning(session):
    distance = geo_distance(Place.lat, Place.lon, -40, 20)
    assert ids(session, distance < -1) == []
    assert len(ids(session, distance < float("inf"))) == len(ROWS)
    assert ids(session, distance < bindparam("r"), {"r": None}) == []
    assert ids(session, distance < float("nan")) == []
    blank = Place.id.between(len(ROWS), len(ROWS) + 2)
    assert ids(session, and_(blank, ~(distance < 5))) == []
    assert ids(session, and_(blank, not_(and_(distance < 5, Place.id > 0)))) == []
    assert session.scalars(select(distance < 5).where(blank)).all() == [None] * 3
    assert len(ids(session, and_(blank, func.coalesce(distance < 5, True)))) == 3
    near = distance < 5
    assert session.execute(select(near, func.count()).where(blank).group_by(near)).all() == [
        (None, 3)
    ]
    assert session.scalar(select(near).where(Place.lat == 95)) is False
    inner = select(distance.label("km")).where(Place.id == 0).subquery()
    assert session.scalar(select(inner.c.km < 1e9)) is True


def test_a_circle_as_a_value_leaves_the_filter_its_index(session):
    distance = geo_distance(Place.lat, Place.lon, 10, 20)
    statement = select(case((distance < 50, "near"), else_="far")).where(distance < 100)
    assert not scans_the_table(session, statement)
    assert not scans_the_table(
        session, delete(Place).where(distance < 1).execution_options(synchronize_session=False)
    )


def test_a_join_uses_the_index(session):
    depot = aliased(Place, name="depot")
    near = geo_distance(Place.lat, Place.lon, depot.lat, depot.lon) < 300
    statement = select(func.count(Place.id)).join(depot, near).where(depot.id == 2000)
    assert session.scalar(statement) == (lengths(ROWS[2000]) < 300).sum()
    assert not scans_the_table(session, statement)


@pytest.mark.parametrize(
    ("centre", "count"), [((10, 179.9), 5), ((-89, 3), 1), ((40, -3), 9000), ((0, 0), 99999)]
)
def test_nearest(session, centre, count):
    statement = nearest(
        select(Place).where(Place.id % 2 == 0), Place.lat, Place.lon, *centre, count, "mi"
    )
    rows = session.execute(statement).all()
    assert [row.distance for row in rows] == pytest.approx(
        sorted(lengths(centre, "mi")[::2])[:count]
    )
    assert rows[0].Place.id % 2 == 0


def test_nearest_on_a_core_table_uses_the_index(session):
    table = Place.__table__
    statement = nearest(select(table.c.id), table.c.Lat, table.c.order, 40, -3, 3)
    assert session.scalars(statement).all() == lengths((40, -3)).argsort()[:3].tolist()
    if session.bind.dialect.name == "postgresql":
        # The planner may scan for the widest trial circles, which do not run.
        compiled = statement.compile(session.bind, compile_kwargs={"literal_binds": True})
        steps = session.connection().exec_driver_sql(f"EXPLAIN ANALYZE {compiled}").scalars()
        assert all("never executed" in step for step in steps if "Seq Scan" in step)
    else:
        assert not scans_the_table(session, statement)


@pytest.mark.parametrize("spelling", SQL_SPELLINGS, ids=lambda spelling: spelling.name)
def test_every_function_is_typed(session, spelling):
    function, build = spelling.function, getattr(sqlfuncs, spelling.name)
    expected = getattr(geoxl, function.name)(*function.example)
    expected = expected if spelling.part is None else expected[spelling.part]
    got = session.scalar(select(build(*function.example)))
    assert (got, type(got)) == (pytest.approx(expected), type(expected))
    assert list(inspect.signature(build).parameters) == [a.name for a in function.arguments]


def test_errors_carry_our_message(session):
    with pytest.raises(DBAPIError, match=r"lat1 = 151\.2 is outside"):
        session.scalar(select(geo_distance(151.2, 0, 0, 0)))


def test_async_engines(engine):
    async def query():
        is_sqlite = engine.dialect.name == "sqlite"
        made = create_async_engine(
            engine.url.set(drivername="sqlite+aiosqlite") if is_sqlite else engine.url
        )
        if is_sqlite:
            sqlfuncs.register(made)
        try:
            async with AsyncSession(made) as session:
                found = await session.scalars(nearest(select(Place), Place.lat, Place.lon, 40, -3))
                with pytest.raises(DBAPIError, match="is not a known unit"):
                    await session.scalar(select(geo_distance(0, 0, 1, 1, "furlongs")))
                return found.one().id
        finally:
            await made.dispose()

    assert asyncio.run(query()) == lengths((40, -3)).argmin()


def test_register_reaches_connections_that_are_open_already(tmp_path):
    engine = create_engine(f"sqlite:///{tmp_path}/x.db")
    with engine.connect() as open_one:
        engine.connect().close()
        sqlfuncs.register(engine)
        sqlfuncs.register(engine)
        assert engine.raw_connection().execute("SELECT geo_compass(90)").fetchone() == ("E",)
        assert open_one.scalar(text("SELECT geo_compass(90)")) == "E"


@pytest.mark.parametrize("column_type", ["TEXT", "REAL", ""])
def test_the_box_keeps_coordinates_in_text(column_type):
    engine = create_engine("sqlite://?plugin=geoxl")
    with engine.begin() as db:
        db.execute(
            text(f'CREATE TABLE "My Places" (id, "Lat" {column_type}, "order" {column_type})')
        )
        rows = [("9 30 N", "1 W"), (9.5, "1°W"), ("9,5", -1), ("9.5", "-1"), ("50 N", "1 W")]
        db.exec_driver_sql(
            'INSERT INTO "My Places" VALUES (?, ?, ?)', [(n, *r) for n, r in enumerate(rows)]
        )
        sqlfuncs.create_index(db, "My Places", "Lat", "order")
        assert ids(db, geo_distance(Place.lat, Place.lon, 9.6, -1) < 100) == [0, 1, 2, 3]

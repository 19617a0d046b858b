import asyncio

import pytest
from sqlalchemy import create_engine, insert
from sqlalchemy.ext.asyncio import create_async_engine
from sqlalchemy.orm import Session
from sqlalchemy.pool import NullPool
from sqlalchemy.util import greenlet_spawn

import sqlfuncs
from tests.sqlfuncs.sqlalchemy.model import ROWS, Base, Place
from tests.support import places
from tests.support.postgres import with_driver

MORE_DRIVERS = [pytest.param(name, marks=pytest.mark.slow) for name in ("psycopg2", "pg8000")]


def filled(url):
    engine = create_engine(url, poolclass=NullPool)
    Base.metadata.create_all(engine)
    with Session(engine) as session, session.begin():
        listed = enumerate(ROWS + places.UNUSABLE)
        session.execute(insert(Place), [{"id": n, "lat": a, "lon": b} for n, (a, b) in listed])
    sqlfuncs.create_index(engine, Place.__table__, "Lat", "order")
    return engine.url


@pytest.fixture(scope="session")
def sqlite_places(tmp_path_factory):
    return filled(f"sqlite:///{tmp_path_factory.mktemp('db')}/x.db")


@pytest.fixture(scope="session")
def postgres_places(database):
    return filled(database)


@pytest.fixture(params=["sqlite", "psycopg", "asyncpg", *MORE_DRIVERS])
def engine(request):
    if request.param == "sqlite":
        url = request.getfixturevalue("sqlite_places").update_query_dict({"plugin": "geoxl"})
    else:
        url = with_driver(request.getfixturevalue("postgres_places"), request.param)
    if request.param == "asyncpg":
        return create_async_engine(url, poolclass=NullPool).sync_engine
    return create_engine(url, poolclass=NullPool)


@pytest.fixture
def session(engine):
    """Closed by the hook below, within the test's own event loop."""
    return Session(engine)


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    """Runs a test as AsyncSession.run_sync would, so that the same code serves asyncpg."""
    if "session" not in pyfuncitem.funcargs:
        return None
    arguments = {name: pyfuncitem.funcargs[name] for name in pyfuncitem._fixtureinfo.argnames}

    def run():
        with pyfuncitem.funcargs["session"]:
            pyfuncitem.obj(**arguments)

    asyncio.run(greenlet_spawn(run))
    return True

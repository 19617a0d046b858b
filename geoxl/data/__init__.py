"""Internal: the sample airports and the outlines of countries. Each has its .LICENSE file."""

import csv
from pathlib import Path
from typing import NamedTuple

AIRPORTS = Path(__file__).with_name("airports.csv")
OUTLINES = Path(__file__).with_name("outlines.json.gz")


class Airport(NamedTuple):
    iata: str
    name: str
    city: str
    country: str
    lat: float
    lon: float


def airports() -> list[Airport]:
    with AIRPORTS.open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file)
    return [Airport._make([*texts, float(lat), float(lon)]) for *texts, lat, lon in rows]

"""The names that people give to coordinate columns."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

LATITUDE, LONGITUDE, BOTH = "latitude", "longitude", "both"

_WORDS = {
    LATITUDE: """
        lat latitude latitudes latitud latitudine latitudinea lattitude breite breitengrad breedte
        breedtegraad breddgrad breddegrad bredde leveysaste szerokosc sirka sirina szelesseg enlem
        platuma platums laiuskraad широта ширина πλατος
    """,
    LONGITUDE: """
        lon lng long longitude longitudes longitud longitudine longitudinea longtitude lange laenge
        langengrad laengengrad lengte lengtegraad langdgrad lengdegrad lengde længdegrad pituusaste
        długosc dlugosc delka dlzka duzina hosszusag boylam ilguma garums pikkuskraad долгота
        довгота дължина μηκος
    """,
    BOTH: """
        latlon latlng latlong coordinates coordinate coords coord coordenadas coordonnees
        koordinaten koordinater coordinaten wspołrzedne position location point geopoint geom
        geometry wkt gps координаты
    """,
}
_AXIS_OF = {word: axis for axis, words in _WORDS.items() for word in words.split()}
_FILLERS = frozenset(
    """
    decimal dec dd dms deg degree degrees grad dezimal wgs wgs84 84 in n e north east geo geog geogr
    geographic geografische geographische geograficzna geografica geographique zemepisna foldrajzi
    γεωγραφικο gps
    """.split()  # noqa: SIM905
)


class Reading(NamedTuple):
    """What a header names, and the words that set it apart, as pickup does in pickup_lat."""

    axis: str
    qualifier: tuple[str, ...]


def read(label: str) -> Reading | None:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"[(\[].*[)\]]", " ", label))
    plain = "".join(c for c in unicodedata.normalize("NFD", spaced) if not unicodedata.combining(c))
    words = re.findall(r"[^\W\d_]+|\d+", plain.lower())
    axes = [axis for word in words if (axis := _AXIS_OF.get(word))]
    single = [axis for axis in axes if axis != BOTH]
    # Longitude first is the reverse of how points are read, so it is left to the user.
    if not axes or single[:2] == [LONGITUDE, LATITUDE]:
        return None
    axis = single[0] if len(set(single)) == 1 else BOTH
    return Reading(axis, tuple(w for w in words if w not in _AXIS_OF and w not in _FILLERS))


def name_a_position(labels: Sequence[str]) -> bool:
    """Whether the labels include both a latitude and a longitude, as a header would."""
    axes = {reading.axis for label in labels if len(label) < 60 and (reading := read(label))}
    return {LATITUDE, LONGITUDE} <= axes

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


def _words(label: str) -> list[str]:
    spaced = unicodedata.normalize("NFD", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label))
    plain = "".join(character for character in spaced if not unicodedata.combining(character))
    return re.findall(r"[^\W\d_]+|\d+", plain.lower())


def has_other_convention(label: str) -> bool:
    """As in "Long (W)", where 6 is probably -6. "Lat (N/S)" says nothing of the kind."""
    words = set(_words(label))
    one_sided = words & {"s", "south", "w", "west"} and not words & {"n", "north", "e", "east"}
    return bool(one_sided or words & {"rad", "radian", "radians"})


def name_minutes(following: Sequence[str]) -> bool:
    """Whether the next column is minutes of arc, as "Lat Min" is unless a "Lat Max" follows."""
    first, second, *_ = (set(_words(label)) for label in (*following, "", ""))
    is_minutes = bool(first & {"min", "mins", "minutes", "minuten"}) and "max" not in second
    return is_minutes and (len(first) == 1 or bool(first & _AXIS_OF.keys()))


def read(label: str) -> Reading | None:
    words = _words(re.sub(r"[(\[].*[)\]]", " ", label))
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

"""Which field a header means: `RQD (%)`, `J_r set A`, `Jr1`, `O-factor`, `Slope angle (°)`, `Altura (m)`."""

from __future__ import annotations

import functools
import re
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from ..base.cell_values import normalise_text
from ..base.errors import QslopeError
from ..base.words import tr
from ..fields.schema import FIELDS, RESULTS, own_names
from ..method.inputs import INPUTS
from . import units
from .choices import split_choices
from .header_names import find_attitude_notation, find_named_field, is_angle_only_by_unit
from .rating_headers import ANY_SRF, find_rating_field

# What a column can be matched to
TARGETS = (*(name for name in FIELDS if name not in RESULTS), ANY_SRF)

_LONGEST_HEADER_CHARS = 200
# Each check asks about the same headers again.
_CACHED_HEADERS = 4096
_IN_BRACKETS = re.compile(r"\([^)]*\)|\[[^]]*\]")
# Where a header may have its unit: in brackets, as a sign, as the last word, or after a stroke
_POSSIBLE_UNIT = re.compile(r"\([^()]*\)|\[[^][]*\]|[%°]|(?<=[ _,])(?:[ie]n )?[^ _,()]+$|(?<=[a-z])/[^ ()]+$")
# (-), (Y/N), (sí/no)
_NO_UNIT = re.compile(r"\([-y/n ]*\)|\((?:yes|si?) ?/ ?no?\)")


class Match(NamedTuple):
    """The field that a column fills, and the unit that its numbers are in, if it says."""

    field: str
    unit: str = ""


@functools.lru_cache(maxsize=_CACHED_HEADERS)
def match_header(header: str) -> Match | None:
    """Return the field that `header` names, with the unit that it gives."""
    text = _normalise_header(header)
    if text in FIELDS:
        return Match(text)
    words, unit = _split_words_and_unit(text)
    as_field_name = words.replace(" ", "_")
    if "_" in text and as_field_name in FIELDS:
        return match_to_field(header, as_field_name)
    if unit and is_angle_only_by_unit(words):
        return Match("angle", unit) if unit in ("deg", *units.BATTERS) else None
    if notation := find_attitude_notation(words):
        return Match("angle", notation)

    field = find_rating_field(words) or find_named_field(words)
    if not field and not unit:
        field = _find_field_without_symbols(text)
    return match_to_field(header, field) if field else None


def match_to_field(header: str, field: str) -> Match:
    """Return a column's match to `field`, whoever chose it, with the unit that its header gives."""
    words, unit = _split_words_and_unit(_normalise_header(header))
    if field == "angle" and (notation := find_attitude_notation(words)):
        return Match(field, notation)
    if field == "angle" and not unit and not _is_own_name(header, field):
        return Match(field, units.UNSTATED)
    return Match(field, unit)


def match_all(headers: Iterable[str], chosen: Mapping[str, str]) -> dict[str, Match]:
    """Return the field of each column that has one. Two columns for one input are refused.

    chosen: the user's own field for some headers; an empty one leaves the column out.
    """
    matches = {}
    for header in headers:
        if header not in chosen:
            match = match_header(header)
            if match and match.field not in chosen.values():
                matches[header] = match
        elif chosen[header]:
            matches[header] = match_to_field(header, chosen[header])
    _settle_rival_columns(matches)
    return matches


def _settle_rival_columns(matches: dict[str, Match]) -> None:
    """Leave one column for each field in `matches`, or raise where the choice would change a result.

    All the columns of outcomes stay, because the worst of them counts.
    """
    for field in {match.field for match in matches.values()} - {"observed"}:
        rivals = [header for header, match in matches.items() if match.field == field]
        if len(rivals) > 1 and changes_results(field):
            raise rival_columns_error(rivals[0], rivals[1], field)
        # Two notes or two ids change no result: the closest name wins and the other is carried along.
        winner = next((header for header in rivals if _is_own_name(header, field)), rivals[0])
        for header in rivals:
            if header != winner:
                del matches[header]


def changes_results(field: str) -> bool:
    """Return whether a column that is read as this field bears on β or the margin."""
    return field in INPUTS or field == ANY_SRF or (field in FIELDS and field.endswith(("_to", "_cls")))


def find_lookalikes(columns: Collection[str]) -> dict[str, Match]:
    """Return a layer's own columns that name a field which it lacks. Two may name the same one."""
    column_of_field = own_names(columns)
    not_lacking = {*column_of_field, *RESULTS}
    # An overall SRF is copied once, with the rest.
    if "qs_class" in column_of_field and "srf_a" in column_of_field:
        not_lacking.add(ANY_SRF)
    lookalikes = {}
    for column in columns:
        if column in column_of_field.values():
            continue
        match = match_header(column)
        if match and match.field not in not_lacking:
            lookalikes[column] = match
    return lookalikes


def rival_columns_error(first: str, second: str, field: str) -> QslopeError:
    """Return the error for two columns that both look like `field`."""
    template = tr("The columns “{first}” and “{second}” both look like {name}. Rename one, or say which is meant.")
    return QslopeError(template.format(first=first, second=second, name=field))


def parse_choices(text: str, columns: Collection[str]) -> dict[str, str]:
    """Return the user's own field for some of `columns`, from `Core RQD=rqd; Dip=angle; Slope=`."""
    chosen = {}
    for header, field in split_choices(text).items():
        if field and field.lower() not in TARGETS:
            template = tr("“{part}” is not of the form column=field, with one of these fields: {fields}.")
            raise QslopeError(template.format(part=f"{header}={field}", fields=", ".join(TARGETS)))
        column = next((column for column in columns if column.strip().lower() == header.lower()), None)
        if column is None:
            raise QslopeError(tr("There is no column “{column}”.").format(column=header))
        chosen[column] = field.lower()
    return chosen


@functools.lru_cache(maxsize=_CACHED_HEADERS)
def plain_words(header: str) -> str:
    """Return a header in lower case, without its unit or punctuation. A stroke is a word."""
    words, _ = _split_words_and_unit(_normalise_header(header))
    return words


def _normalise_header(header: str) -> str:
    return normalise_text(header[:_LONGEST_HEADER_CHARS])


def _is_own_name(header: str, field: str) -> bool:
    return header.strip().lower() == field


def _split_words_and_unit(text: str) -> tuple[str, str]:
    """Return a normalised header as plain words, and the unit that it names or ""."""
    # "N°" is a number, not degrees.
    text = re.sub(r"\bn\.?°", "no ", text)
    unit = ""
    # From the end, so that cutting one out does not move the others.
    for found in reversed(list(_POSSIBLE_UNIT.finditer(text))):
        spelling = re.sub("^(?:[ie]n |/)", "", found[0])
        known_unit = units.parse_unit(spelling)
        # "Set A O" ends in an O-factor, not in a degree sign.
        if known_unit and spelling != "o":
            unit = known_unit
            text = text[: found.start()] + " " + text[found.end() :]
    words = re.findall(r"[^\W_]+|/", _NO_UNIT.sub("", text))
    return " ".join(words), unit


def _find_field_without_symbols(text: str) -> str | None:
    """Return the field of a header whose brackets hold only a symbol, as in "Slope height (H)". β is a result."""
    for aside in re.findall(r"[(\[]([^])]*)", text):
        if len(aside.strip()) > 1 or aside == "β":
            return None
    words, _ = _split_words_and_unit(_IN_BRACKETS.sub(" ", text))
    return find_named_field(words)

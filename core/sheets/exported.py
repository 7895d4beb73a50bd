"""What a table that was exported from a layer brings back: the tools' flags, stamps and other readings.

A verdict rests on them, so they are known by their English and Spanish titles as well as by their names.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ..base.cell_values import as_text, normalise_text
from ..base.flag_text import split_flags
from ..base.words import tr
from ..fields import schema, tool_fields
from ..method.classes import VERDICTS
from ..verdict.stamps import STALE_FIELD, SUBJECTS
from . import headers

# No face matches this stamp, so its result is stale.
STALE_STAMP = "x"

_OF = "(?:del?)?(?:l[ao]s?)?"
_STAMP = f"(?:sello|marca|huella){_OF}"
_FLAGS = f"alertas{_OF}"
_JOINT_TESTS = f"(?:cinematica|(?:pruebas|ensayos?|analisis)(?:cinematic[ao]s?|{_OF}discontinuidades))"
# Patterns for a whole Spanish title, once its accents, unit, spaces and punctuation are gone
_SPANISH_TITLES = {
    "m_flags": f"{_FLAGS}medicion",
    "d_flags": f"{_FLAGS}dominios?",
    "k_flags": "alertascinematicas",
    "z_flags": f"{_FLAGS}pared",
    "x_flags": f"{_FLAGS}contraste",
    "ch_flags": f"{_FLAGS}progresivas?",
    "lb_flags": f"{_FLAGS}retaluzado",
    "i_flags": f"{_FLAGS}importacion",
    "sheet_q": "qslope(?:menor|inferior|masbajo)(?:en|de)la(?:planilla|hoja)(?:de[a-z]+)?",
    "sheet_beta": "β(?:menor|inferior|masbajo)(?:en|de)la(?:planilla|hoja)(?:de[a-z]+)?",
    "m_stamp": f"{_STAMP}medicion",
    "d_stamp": f"{_STAMP}dominios",
    "k_stamp": f"{_STAMP}{_JOINT_TESTS}",
    "z_stamp": f"{_STAMP}zonificacion",
    "ch_stamp": f"{_STAMP}progresivas",
    "lb_stamp": f"{_STAMP}retaluzado",
    STALE_FIELD: "resultadoscuy[ao]s(?:fuentes|origenes)(?:hancambiado|cambiaron)",
    "m_steepest": "partemasempinadade8momas",
    "m_could_be": "angulomaximoqueadmite(?:latopografia|ellevantamiento)",
    "ch_facing": "direccionhacia(?:lavia|lacarretera|elcamino)",
    "k_o_a": "factorosugeridofamiliaa",
    "k_o_b": "factorosugeridofamiliab",
    "d_beta": "βenesedominiomasdebil",
    "d_weaker": "dominiomasdebilquetoca(?:el|al)talud",
}
# A logger's “Measured angle” is the face's typed angle. These are a tool's only beside its flags or its stamp.
_SPANISH_TITLES_OF_MEASURED = {
    "m_angle": "angulomedido",
    "m_height": "alturamedida",
    "m_dip_dir": "dirdebuzamientomedida",
    "m_toe_z": f"cota{_OF}pie",
    "m_crest_z": f"cota{_OF}(?:cresta|coronacion)",
}
# The cross-checks are run afresh, so beside their flags their inputs are read as well.
_SPANISH_TITLES_OF_SLIDING = {
    "plane_dip": "buzamientodelplanoderotura",
    "cohesion": "cohesionkpa",
    "friction": "angulodefriccion",
    "top_angle": "inclinaciontraslacresta",
    "water_pct": "nivelfreaticodelaaltura",
}
_OLD_FLAGS = ("qs flags", "flags", "alertas")
_OLD_VERDICT = ("verdict", "veredicto")
_FIELDS = {**schema.FIELDS, **tool_fields.FIELDS}

# The fields that are read from a sheet by these titles, or by their names
EXPORTED_FIELDS = tuple(_SPANISH_TITLES)


def find_exported_fields(column_headers: Collection[str]) -> dict[str, str]:
    """Return the field of each header that is the name or the title of one. Two columns for one field are refused."""
    found = _match_titles(column_headers, _SPANISH_TITLES)
    companions = {}
    if {"m_flags", "m_stamp"} & set(found.values()):
        companions.update(_SPANISH_TITLES_OF_MEASURED)
    if "x_flags" in found.values():
        companions.update(_SPANISH_TITLES_OF_SLIDING)
    for header in column_headers:
        companions.pop(header.strip().lower(), None)
    return {**found, **_match_titles(column_headers, companions)}


def is_old_flags(header: str) -> bool:
    """Return whether a column may be the `qs_flags` of an earlier calculation."""
    return headers.plain_words(header) in _OLD_FLAGS


def is_old_verdict(header: str, cells: Sequence[Any]) -> bool:
    """Return whether a column is an earlier `qs_verdict` under its title, and not a user's own opinion."""
    if headers.plain_words(header) not in _OLD_VERDICT:
        return False
    words = {*VERDICTS, *VERDICTS.values(), *map(tr, VERDICTS.values())}
    return {as_text(cell) for cell in cells} <= {*words, None}


def stamps_for_old_flags(columns: Mapping[str, Sequence[Any]]) -> dict[str, list[Any]]:
    """Return the stamp fields that must change so that a result which was flagged as stale stays so without its stamp.

    Each is under the name that it has among `columns`, or else under the field's.
    """
    own_names = {header.strip().lower(): header for header in columns}
    changed: dict[str, list[Any]] = {}
    for flag_header in filter(is_old_flags, columns):
        texts = list(map(as_text, columns[flag_header]))
        for subject in SUBJECTS.values():
            listing = {text for text in set(texts) if subject.stale_flag in split_flags(text)}
            if not listing:
                continue
            header = own_names.get(subject.stamp_field, subject.stamp_field)
            stamps = changed.get(header) or list(columns.get(header, [None] * len(texts)))
            # Only the column of that very name is looked at again when the stamps are checked.
            is_checked_again = flag_header.strip().lower() == "qs_flags"
            for row, text in enumerate(texts):
                if text in listing and not (is_checked_again and as_text(stamps[row])):
                    stamps[row] = STALE_STAMP
                    changed[header] = stamps
    return changed


def _match_titles(column_headers: Collection[str], spanish_titles: Mapping[str, str]) -> dict[str, str]:
    header_of_field: dict[str, str] = {}
    for field, spanish_title in spanish_titles.items():
        titles = {_letters(title) for title in (field, _FIELDS[field].label, _FIELDS[field].title)}
        for header in column_headers:
            letters = _letters(header)
            if letters not in titles and not re.fullmatch(spanish_title, letters):
                continue
            if field in header_of_field:
                raise headers.rival_columns_error(header_of_field[field], header, field)
            header_of_field[field] = header
    return {header: field for field, header in header_of_field.items()}


def _letters(header: str) -> str:
    """Return a header without its accents, spaces, punctuation, and a unit of degrees or metres."""
    return re.sub(r"\(m\)|[\W_]", "", normalise_text(header))

"""Columns that match no field, but can't be passed over in silence."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..base.errors import QslopeError
from ..base.words import tr
from ..method.inputs import SRFS
from . import headers
from .languages import in_any_language

_FAVOURABLE = "(?:very |quite |muy )?(?:un|des)?favou?rable|causing failure.{0,20}"
# A number, a range, a class letter, a yes, or an O-factor in words
_INPUT_CELL = rf"(?:de )?[0-9](?:[-–0-9., ]|to|a)*[a-z]{{0,3}}|[a-z]|yes|s[ií]|true|{_FAVOURABLE}"
_O_FACTORS = ("o_a", "o_b")
# A header with one of these words may hold an input whose absence would raise β.
_LOWERS_BETA: dict[str, tuple[str, ...]] = {
    r"srf(?:[abc123]|slope)?|factor (?:de )?reduccion": SRFS,
    r"j ?r[b2]?": ("jr_b",),
    r"j ?a[b2]?": ("ja_b",),
    r"(?:indice|numero) de (?:rugosidad|alteracion)": ("jr_b", "ja_b"),
    r"o ?factor[ab12]?|factor ?(?:de )?(?:o[ab12]?|orientacion)|o f(?:am(?:ilia)?)? ?[ab0-9]|^f ?o$": _O_FACTORS,
    r"kh|^ah$|pga|seismic|(?:coef)?sism[a-z]*|aceleracion": ("kh",),
    r"ucs|rc[su]|compresion|compressive|uniaxial|^(?:qu|rc|resistencia|(?:intact )?(?:rock )?strength)$"
    r"|resistencia (?:de )?(?:la )?(?:roca|matriz)": ("ucs",),
    r"fault zones?|zona (?:de )?falla(?:s|da)?|^(?:[ie]n )?(?:fault(?:s|ed)?|fallas?)$": ("fault_zone",),
}
# These lower β only through the strength.
_LOWERS_BETA_WITH_STRENGTH = {
    "height|altura|alto?": ("height",),
    "^(?:rock |bulk )?(?:density|densidad)$": ("unit_wt",),
}
# RQD/Jn, Jr/Ja, σc/σ1: worked out from inputs that stand elsewhere
_RATIO_OF_INPUTS = re.compile(r"/ (?:j ?[nraw]|srf|σ|sig|s ?1\b|stress|γ)")
# A product of inputs, or Q-slope itself
_PRODUCT_OF_INPUTS = re.compile(r"[*×]|\bq ?slope\b|\bx\b")
_JOINT_WORDS = re.compile(
    r"\b(?:joints?|sets?|discontinuit(?:y|ies)|bedding|foliation|faults?|planes?|structures?"
    r"|familias?|fam|juegos?|sistemas?|juntas?|diaclasas?|discontinuidad(?:es)?|estratificacion|fallas?|planos?"
    rf"|{in_any_language('joint')}"
    r"|estructuras?|[jf](?=[0-9]))(?: ?(?:[a-d0-9]|i{1,3}))?\b"
)
_FACE_WORDS = re.compile(
    f"slope|face|batter|bench|bfa|cut|wall|excava|talud|banco|cara|corte|desmonte|pared|{in_any_language('face')}"
)
# The fields of a face that a joint has too
_SHARED_WITH_JOINTS = ("angle", "dip_dir", "face_id")


def may_lower_beta(header: str, matched: Iterable[str], cells: Iterable[object] = (1,)) -> tuple[str, ...]:
    """Return the fields that an unmatched column of numbers or classes may hold, where the matched ones lack any.

    matched: the fields that other columns fill.
    cells: the column's. Without them, it is taken to hold numbers.
    """
    words = headers.plain_words(header)
    if _RATIO_OF_INPUTS.search(words) or _PRODUCT_OF_INPUTS.search(header.lower()):
        return ()
    filled = _filled_inputs(matched)
    suspects = dict(_LOWERS_BETA)
    if "ucs" in filled:
        suspects.update(_LOWERS_BETA_WITH_STRENGTH)

    for pattern, fields in suspects.items():
        if not filled.issuperset(fields) and re.search(rf"\b(?:{pattern})\b", words):
            return fields if _any_cell_matches(_INPUT_CELL, cells) else ()
    if "o_a" not in filled and re.search("orienta[tc]ion", words) and _any_cell_matches(_FAVOURABLE, cells):
        return _O_FACTORS
    return ()


def unsure_column_error(header: str, fields: Iterable[str]) -> QslopeError:
    """Return the error that asks the user whether a column holds one of `fields`."""
    template = tr(
        "The column “{column}” may hold an input that lowers β, such as {fields}, but its header does not say so. "
        "Rename it, or match it yourself: “{column}=FIELD” names its field, and “{column}=” only carries it along."
    )
    return QslopeError(template.format(column=header, fields=", ".join(fields)))


def field_resembled_by_joint_header(header: str) -> str | None:
    """Return the face's field that a header such as “Set 1 Inclination” resembles, though it describes a joint."""
    other_words, joint_word_count = _JOINT_WORDS.subn(" ", headers.plain_words(header))
    if not joint_word_count or _FACE_WORDS.search(other_words):
        return None
    match = headers.match_header(other_words)
    if match and match.field in _SHARED_WITH_JOINTS:
        return match.field
    return None


def tells_of_a_joint(header: str) -> bool:
    """Return whether a header speaks of a joint or a set, and not of the face."""
    words = headers.plain_words(header)
    return bool(_JOINT_WORDS.search(words)) and not tells_of_the_face(header)


def tells_of_the_face(header: str) -> bool:
    """Return whether a header speaks of the face."""
    return bool(_FACE_WORDS.search(headers.plain_words(header)))


def _filled_inputs(matched: Iterable[str]) -> set[str]:
    """Return the inputs that these fields give. A class gives its rating, and a measured height the height."""
    filled = {name.removesuffix("_cls") for name in matched}
    if "m_height" in filled:
        filled.add("height")
    return filled


def _any_cell_matches(pattern: str, cells: Iterable[object]) -> bool:
    return any(re.fullmatch(pattern, str(cell).strip(), re.IGNORECASE) for cell in cells)

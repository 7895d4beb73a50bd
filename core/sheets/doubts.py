"""Columns that match no field, but can't be passed over in silence."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..base.errors import QslopeError
from ..base.words import tr
from ..method.inputs import SRFS
from . import headers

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
_WITH_STRENGTH = {"height|altura|alto?": ("height",), "^(?:rock |bulk )?(?:density|densidad)$": ("unit_wt",)}
# RQD/Jn, Jr/Ja, σc/σ1: worked out from inputs that stand elsewhere
_DERIVED = re.compile(r"/ (?:j ?[nraw]|srf|σ|sig|s ?1\b|stress|γ)")
_JOINT = re.compile(
    r"\b(?:joints?|sets?|discontinuit(?:y|ies)|bedding|foliation|faults?|planes?|structures?"
    r"|familias?|fam|juegos?|sistemas?|juntas?|diaclasas?|discontinuidad(?:es)?|estratificacion|fallas?|planos?"
    r"|estructuras?|[jf](?=[0-9]))(?: ?(?:[a-d0-9]|i{1,3}))?\b"
)
_FACE = re.compile(r"slope|face|batter|bench|bfa|cut|wall|excava|talud|banco|cara|corte|desmonte|pared")


def may_lower_beta(header: str, matched: Iterable[str], cells: Iterable[object] = (1,)) -> tuple[str, ...]:
    """The fields that an unmatched column of numbers or classes may hold, where the matched ones lack any."""
    words, have = headers.plain_words(header), {name.removesuffix("_cls") for name in matched}
    if _DERIVED.search(words) or re.search(r"[*×]|\bq ?slope\b|\bx\b", header.lower()):
        return ()
    have.update(["height"] if "m_height" in have else [])
    for pattern, fields in {**_LOWERS_BETA, **(_WITH_STRENGTH if "ucs" in have else {})}.items():
        if not have.issuperset(fields) and re.search(rf"\b(?:{pattern})\b", words):
            return fields if _holds(_INPUT_CELL, cells) else ()
    return _O_FACTORS if "o_a" not in have and re.search("orienta[tc]ion", words) and _holds(_FAVOURABLE, cells) else ()


def unsure_column_error(header: str, fields: Iterable[str]) -> QslopeError:
    words = tr(
        "The column “{column}” may hold an input that lowers β, such as {fields}, but its header does not say so. "
        "Rename it, or match it yourself: “{column}=FIELD” names its field, and “{column}=” only carries it along."
    )
    return QslopeError(words.format(column=header, fields=", ".join(fields)))


def field_resembled_by_joint_header(header: str) -> str | None:
    """The face's field that a header such as “Set 1 Inclination” resembles, though it describes a joint."""
    rest, found = _JOINT.subn(" ", headers.plain_words(header))
    match = headers.match_header(rest) if found and not _FACE.search(rest) else None
    return match.field if match and match.field in ("angle", "dip_dir", "face_id") else None


def _holds(pattern: str, cells: Iterable[object]) -> bool:
    return any(re.fullmatch(pattern, str(cell).strip(), re.IGNORECASE) for cell in cells)

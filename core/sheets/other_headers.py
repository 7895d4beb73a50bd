"""Headers that name no input: the sheet's own results, further joint sets, and what else people log."""

from __future__ import annotations

import re

from ..base.cell_values import normalise_text
from . import headers
from .languages import in_any_language
from .targets import SHEET_BETA, SHEET_PRODUCT, SHEET_Q

_Q = re.compile(
    r"(?:calc(?:ulated)?|final|valor|indice|nilai)?"
    rf"q(?P<of_slopes>s|slope|talud|{in_any_language('face')})?(?:value|rating|index|calc(?:ulated)?|degeri)?"
)
_PRODUCT = re.compile(r"jr[ab12]?/ja[ab12]?x?(?:o|ofactor|factoro)(?:set|familia)?[ab12]?")
_BETA = re.compile(r"β|\bbeta\b")
_RECOMMENDED = re.compile(
    r"\b(?:recommend(?:ed|ations?)|allow(?:able|ed)|permissible|stable|steepest|safe|predicted|suggested|max|maximum"
    rf"|^q ?slope(?= angle$)|admisible|estable|sugerid[oa]|{in_any_language('recommended')})\b"
)
_BESIDE_A_RESULT = re.compile(r"\b(?:maximo|unsupported|calc(?:ulated)?|by|from|per|pof|1|q ?slope)\b")
_FRICTION = re.compile(rf"\b(?:friction|phi|φ|ϕ|repose|dilation|friccion|rozamiento|{in_any_language('friction')})\b")
_REVISED = re.compile(
    r"\b(?:revised|rev|new|updated|corrected|amended|remeasured|checked|revisad[oa]|corregid[oa]|corrigid[oa]|nuev[oa])\b"
)
_ANY_ANGLE = re.compile(
    r"\b(?:dips?|ang[a-z]*l[eo]s?|inclina[a-z]+|buz[a-z]*|manteo|aspect|pend[a-z]+|mergulho|β|beta)\b"
)
_FURTHER_SETS = {"c": r"3|c|iii|third|tercera", "d": r"4|d|iv|fourth|cuarta"}
# What else a logging sheet holds. No such column is asked about for its values alone.
_OTHER_THINGS = re.compile(
    r"\b(?:gsi|b?rmr[a-z0-9]*|smr|ssr|jrc|jcs|jv|mi|is ?50|plt|schmidt|rebound|f[1-4]|f ?o ?s|fs|sf|safety|pof"
    r"|probability|spacing|persistence|aperture|length|width|depth|thickness|distance|area|volume|size|frequency"
    r"|elev(?:ation)?|level|rl|z|alt(?:itude)?|toe|crest|berm|strike|trend|plunge|azimuth|bearing|direction|dir"
    r"|cohesion|modulus|poisson|porosity|moisture|rain(?:fall)?|seepage|weathering|infill(?:ing)?|blast(?:ing)?"
    r"|water|groundwater|support|bolts?|mesh|shotcrete|vegetation|rockfall|roughness|hardness|temp(?:erature)?|age"
    r"|id|no|nr|num(?:ber)?|count|sets|name|code|ref|hole|borehole|sample|station|window|scanline|section|sector|zone"
    r"|domain|unit|pit|stage|phase|page|sheet|row|item|photo|year|month|day|week|time|version|priority|risk|hazard|cost"
    r"|checked|approved|reviewed|done|margin|class|grade|score|overall|ramp|gps|accuracy|fid|objectid|lanes?|speed"
    r"|espaciado|espaciamiento|espacamento|persistencia|a[bp]ertura|longitud|largo|ancho|espesor|profundidad|cota|nivel"
    r"|rumbo|muestra|sondaje|sondeo|estacion|tramo|dominio|meteorizacion|relleno|riesgo|ano|margen)\b"
    r"|^(?:bench|banco|lift|n|set|familia|q .*|qs .*)$"
)


def own_figure_field(header: str) -> str | None:
    """Return which of the sheet's own results a header names, or None."""
    words = headers.plain_words(header)
    letters = words.replace(" ", "")
    # Q′ is another index.
    if _Q.fullmatch(letters) and not re.search("['′’]", header):
        return SHEET_Q
    if _PRODUCT.fullmatch(letters):
        return SHEET_PRODUCT
    rest, is_recommended = _RECOMMENDED.subn(" ", words)
    rest, has_beta = _BETA.subn(" ", rest)
    rest = _BESIDE_A_RESULT.sub(" ", rest).strip()
    if (has_beta and not rest) or ((is_recommended or has_beta) and _names_angle(rest)):
        return SHEET_BETA
    return None


def is_bare_q(header: str) -> bool:
    """Return whether a header says Q, but not of slopes. Beside a Q-slope, that is the Q of tunnels."""
    found = _Q.fullmatch(headers.plain_words(header).replace(" ", ""))
    return found is not None and not found["of_slopes"]


def is_angle_or_beta(header: str) -> bool:
    """Return whether a header such as “Slope angle (β)” may be the face's angle as well as the sheet's result."""
    rest, has_beta = _BETA.subn(" ", headers.plain_words(header))
    return bool(has_beta) and _names_angle(rest)


def is_friction_angle(header: str) -> bool:
    """Return whether a header names an angle of friction, which is not the face's."""
    rest, has_friction = _FRICTION.subn(" ", headers.plain_words(header))
    return bool(has_friction) and _names_angle(rest)


def revised_field(header: str) -> str | None:
    """Return the field of a header such as “Revised angle”, which may take the place of another column."""
    rest, is_revised = _REVISED.subn(" ", headers.plain_words(header))
    match = headers.match_header(rest) if is_revised else None
    return match.field if match else None


def further_set_field(header: str) -> str | None:
    """Return the field of a third or fourth set's rating, such as `jr_c` for “Jr3”, or None."""
    words = headers.plain_words(header)
    for letter, pattern in _FURTHER_SETS.items():
        as_second_set, is_named = re.subn(
            rf"(?:\bj(?=[0-9])|\b|(?<=j[ra])|(?<=o)|(?<=factor)|(?<=set))(?:{pattern})\b", " 2", words
        )
        match = headers.match_header(as_second_set) if is_named else None
        if match and match.field in ("jr_b", "ja_b", "o_b"):
            return match.field[:-1] + letter
    return None


def names_something_else(header: str) -> bool:
    """Return whether a header is known to name something that is no input, such as GSI or spacing."""
    words = headers.plain_words(header)
    is_formula = re.search(r"[*×]|/ ?(?:j ?[nraw]|srf|σ|sig)", normalise_text(header))
    return bool(is_formula or _OTHER_THINGS.search(words) or _FRICTION.search(words))


def tells_of_an_angle(header: str) -> bool:
    """Return whether a header speaks of some angle, so that it names no height or strength."""
    return bool(_ANY_ANGLE.search(headers.plain_words(header)))


def _names_angle(words: str) -> bool:
    match = headers.match_header(words)
    return match is not None and match.field == "angle"

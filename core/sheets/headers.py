"""Which field a header means: `RQD (%)`, `J_r set A`, `Jr1`, `O-factor`, `Slope angle (°)`, `Altura (m)`."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from ..base.errors import QslopeError
from ..base.words import tr
from ..fields.schema import FIELDS, RESULTS, own_names
from ..method.inputs import INPUTS, RATINGS
from . import units

# The SRF of a sheet that does not say which of the three it is
ANY_SRF = "srf"
# What a column can be matched to
TARGETS = (*(name for name in FIELDS if name not in RESULTS), ANY_SRF)
_LONGEST = 200

_SIDE = "(?:rock)?(?:slope|face|batter|bench|benchface|cut|cutting|wall|cutslope)"
_BUILT = "(?:excavated|excavation|actual|asbuilt|existing|current|measured|observed)"
# Patterns for a whole header, once its unit, spaces and punctuation are gone
_NAMES = {
    "face_id": f"(?:{_SIDE}|site|case|section)?(?:id|no|nr|number|name|ref|code)|face|site|case",
    "angle": f"{_BUILT}?(?:{_SIDE}?(?:angle|inclination)|{_SIDE}dip|slope|batter(?:ratio|slope)?|sloperatio|bfa)"
    f"|angleof{_SIDE}",
    "height": f"{_SIDE}?height(?:h)?|heightof{_SIDE}|h",
    "dip_dir": f"{_SIDE}?(?:dipdir|dipdirection|dipazimuth|aspect)",
    "ucs": "(?:intact)?(?:rock)?ucs|(?:σ|sigma|sig)ci?|(?:uniaxial|unconfined)compressivestrength(?:ucs)?",
    "unit_wt": "(?:rock)?unit(?:wt|weight)γ?|γ|gamma",
    "drained": "drained|drainage(?:measures|installed)?",
    "reinforced": "reinforced|reinforcement(?:measures|installed)?",
    "pof": "(?:accepted|acceptable|design|target)(?:pof|probabilityoffailure)",
    "kh": "kh|(?:horizontal)?seismiccoeff?(?:icient)?(?:kh)?",
    "fault_zone": "(?:in|ina)?faultzone",
    "observed": "observed(?:stability|behaviou?r|outcome)?|outcome|stability",
    "lithology": "litho(?:logy)?|rocktype",
    "mapped_by": "(?:mapped|logged)by|logger|mapper|geologist",
    "mapped_on": "(?:mapped|logged)on|(?:mapping|logging|survey)?date(?:mapped|logged)?",
    "notes": "notes?|comments?",
    "photo": "photo(?:graph)?s?|picture|image",
}
_TALUD = "(?:del?)?(?:la)?(?:talud|banco|cara(?:del?)?(?:banco|talud)?|corte|desmonte|pared)"
_HECHO = "(?:excavad[oa]|deexcavacion|actual|real|existente|medid[oa]|observad[oa])"
_ID = "(?:id|identificador|cod(?:igo)?|nombre|no|nro|num(?:ero)?)"
# The same in Spanish. A bare "Buzamiento" or "Manteo" may be a joint's, and "Dirección" a strike.
_SPANISH_NAMES = {
    "face_id": f"{_ID}(?:{_TALUD})?|talud{_ID}?|caso|sitio",
    "angle": f"(?:(?:angulo(?:deinclinacion)?|inclinacion)(?:{_TALUD})?|(?:buzamiento|manteo){_TALUD}){_HECHO}?"
    "|talud(?:buzamiento|manteo)",
    "height": f"altura(?:{_TALUD})?{_HECHO}?h?|(?:alto|h){_TALUD}",
    "dip_dir": f"(?:dir(?:eccion)?|azimut)(?:del?)?(?:buz(?:amiento)?|manteo)(?:{_TALUD})?",
    "ucs": "(?:rc[su]|resistenciaa?(?:la)?compresion(?:simple|uniaxial|inconfinada|noconfinada))"
    "(?:(?:de)?(?:la)?roca(?:intacta)?)?(?:rc[su]|ucs|σci?)?",
    "unit_wt": "peso(?:especifico|unitario|volumetrico)(?:(?:de)?(?:la)?roca)?γ?",
    "drained": "drenado|(?:con|medidasde)?drenaje",
    "reinforced": "reforzado|(?:con|medidasde)?refuerzo",
    "pof": "(?:pf|probabilidadde(?:fall[ao]|rotura))(?:aceptada|aceptable|admisible|dediseno|objetivo)",
    "kh": "coef(?:iciente)?sismico(?:horizontal)?(?:kh)?",
    "fault_zone": "(?:en)?zona(?:de)?fallas?",
    "fos": "factorsobreβ",
    "line_slope": "pendientedelarectalocal",
    "line_base": "basedelarectalocal",
    "observed": "(?:estado|condicion)?observad[oa]|(?:estabilidad|comportamiento)(?:observad[oa])?",
    "lithology": "litologia|tipo(?:de)?roca",
    "mapped_by": "(?:levantado|mapeado|registrado)por|geolog[oa]",
    "mapped_on": "(?:levantado|mapeado|registrado)el|fecha(?:(?:del?)?(?:levantamiento|mapeo|registro))?",
    "notes": "notas?|observacion(?:es)?|comentarios?",
    "photo": "foto(?:grafia)?s?|imagen",
}
# These are an angle only in degrees or as a batter: "Talud" is otherwise a name, and "Pendiente" often a percentage.
_ANGLE_BY_UNIT = re.compile(f"talud|pendiente(?:{_TALUD})?")
# The words that name a rating. Beside them a header may have only a set, an end and _FILLERS.
_RATING_NAMES = {
    "rqd": "r ?q ?d|rock quality designation",
    "jn": "j ?n|joint sets? (?:number|no)",
    "jr": "j ?r|(?:joint )?roughness number|joint roughness",
    "ja": "j ?a|(?:joint )?alteration number|joint alteration",
    "o": "o ?factor|o ?fac|orientation factor|o",
    "jwice": "j ?w ?ice|j ?w",
    "srf": "srf(?: ?slope)?|(?:stress|strength) reduction factor",
}
_FILLERS = re.compile(
    r"\b(?:joints?|set|sets|number|no|value|rating|factor|for|of|and|the|slope|roughness|alteration|orientation"
    r"|discontinuity|environment(?:al)?|geological|conditions?|water|reduction|mean|average|avg|final|adopted)\b"
)
_SETS = {"a": "a|1|i|first|primary", "b": "b|2|ii|second|secondary"}
_SRFS = {"a": "a|1|physical", "b": "b|2|stress|strength", "c": "c|3|major"}
_ENDS = {"": "min|minimum|from|low|lower|lo", "_to": "max|maximum|to|high|upper|hi", "_cls": "cls|class|code"}
# The Spanish for the words above, phrases first. Not "número de familias", which is a count and not Jn.
_SPANISH_WORDS = {
    "jn": "indice de diaclasado",
    "jr": "(?:indice|numero) de rugosidad",
    "ja": "(?:indice|numero) de alteracion",
    "ofactor": "factor ?o|factor (?:de )?orientacion",
    "srf": "factor de reduccion (?:de|por) (?:la |las |los )?(?:resistencia|esfuerzos?|tension(?:es)?)",
    "set": "familias?|fam|juego|sistema",
    "joint": "juntas?|diaclasas?|discontinuidad(?:es)?",
    "of": "del?|las?",
    "value": "valor|indice|numero|calidad|rugosidad|alteracion|orientacion|clima|ambiente|talud",
    "mean": "promedio|medi[oa]|adoptado",
    "first": "primera|principal|1r?a",
    "second": "segunda|secundaria|2d?a",
    "physical": "estado|fisic[oa]|condicion fisica",
    "stress": "tension(?:es)?|esfuerzos?|resistencia",
    "min": "minim[oa]|desde|inferior",
    "max": "maxim[oa]|hasta|superior",
    "class": "clase|codigo",
}
_ANY_SPANISH = re.compile(rf"\b(?:{'|'.join(f'(?P<{word}>{each})' for word, each in _SPANISH_WORDS.items())})\b")
# In "Familia o sistema" the O is "or".
_SPANISH_OR = re.compile(rf"{_ANY_SPANISH.pattern} o (?!fac)[a-z]{{3}}")


class Match(NamedTuple):
    field: str
    unit: str = ""


def match_header(header: str) -> Match | None:
    """The field that `header` names, with the unit that it gives."""
    text = units.normalise_text(header[:_LONGEST])
    if text in FIELDS:
        return Match(text)
    words, unit = _words(text)
    if "_" in text and words.replace(" ", "_") in FIELDS:
        return match_to_field(header, words.replace(" ", "_"))
    if unit and _ANGLE_BY_UNIT.fullmatch(words.replace(" ", "")):
        return Match("angle", unit) if unit in ("deg", *units.BATTERS) else None
    asides_dropped = _words(re.sub(r"\([^)]*\)|\[[^]]*\]", " ", text))[0]
    field = _rating(words) or _other(words) or _other(asides_dropped if not unit and _harmless(text) else "")
    return match_to_field(header, field) if field else None


def match_to_field(header: str, field: str) -> Match:
    """A column's match to `field`, whoever chose it."""
    unit = _words(units.normalise_text(header[:_LONGEST]))[1]
    bare_angle = field == "angle" and not unit and header.strip().lower() != field
    return Match(field, units.UNSTATED if bare_angle else unit)


def match_all(headers: Iterable[str], chosen: Mapping[str, str]) -> dict[str, Match]:
    """Each column's field. `chosen` is the user's word for some columns; an empty field leaves one out."""
    matches = {}
    for header in headers:
        if header in chosen:
            found = match_to_field(header, chosen[header]) if chosen[header] else None
        else:
            found = match_header(header)
            found = None if found and found.field in chosen.values() else found
        if found:
            matches[header] = found
    for field in {found.field for found in matches.values()}:
        alike = [header for header, found in matches.items() if found.field == field]
        if len(alike) > 1 and (field in INPUTS or field == ANY_SRF or field.endswith(("_to", "_cls"))):
            raise rival_columns_error(alike[0], alike[1], field)
        # Two notes or two ids change no result: the closest name wins and the other is carried along.
        for header in sorted(alike, key=lambda each: each.strip().lower() != field)[1:]:
            del matches[header]
    return matches


def find_lookalikes(columns: Collection[str]) -> dict[str, Match]:
    """A layer's own columns that name a field which it lacks. Two may name the same one."""
    names = own_names(columns)
    found = {own: match_header(own) for own in columns if own not in names.values()}
    # An overall SRF is copied once, with the rest.
    copied = {ANY_SRF} if "qs_class" in names and "srf_a" in names else set()
    return {own: each for own, each in found.items() if each and each.field not in {*names, *copied, *RESULTS}}


def rival_columns_error(first: str, second: str, field: str) -> QslopeError:
    words = tr("The columns “{first}” and “{second}” both look like {name}. Rename one, or say which is meant.")
    return QslopeError(words.format(first=first, second=second, name=field))


def parse_choices(text: str, columns: Collection[str]) -> dict[str, str]:
    """The user's own matching, from `Core RQD=rqd; Dip=angle; Slope=`."""
    chosen = {}
    for part in filter(str.strip, re.split(r"[;\n]", text)):
        header, equals, field = (piece.strip() for piece in part.rpartition("="))
        if not equals or (field and field.lower() not in TARGETS):
            words = tr("“{part}” is not of the form column=field, with one of these fields: {fields}.")
            raise QslopeError(words.format(part=part.strip(), fields=", ".join(TARGETS)))
        own = next((each for each in columns if each.strip().lower() == header.lower()), None)
        if own is None:
            raise QslopeError(tr("There is no column “{column}”.").format(column=header))
        chosen[own] = field.lower()
    return chosen


def describe_match(header: str, found: Match) -> str:
    """The log's line for a matched column."""
    unit = f" ({found.unit})" if found.unit and found.unit != units.UNSTATED else ""
    return tr("Column “{column}” is read as {name}.").format(column=header, name=found.field + unit)


def plain_words(header: str) -> str:
    """In lower case, without its unit or punctuation. A stroke is a word."""
    return _words(units.normalise_text(header[:_LONGEST]))[0]


def _words(text: str) -> tuple[str, str]:
    """A header as plain words, and the unit that it names."""
    # "N°" is a number, not degrees.
    unit, text = "", re.sub(r"\bn\.?°", "no ", text)
    tails = r"\([^()]*\)|\[[^][]*\]|[%°]|(?<=[ _,])(?:[ie]n )?[^ _,()]+$|(?<=[a-z])/[^ ()]+$"
    for found in reversed(list(re.finditer(tails, text))):
        spelt = re.sub("^(?:[ie]n |/)", "", found[0])
        # "Set A O" ends in an O-factor, not in a degree sign.
        if spelt != "o" and (known := units.parse_unit(spelt)):
            unit, text = known, text[: found.start()] + " " + text[found.end() :]
    return " ".join(re.findall(r"[^\W_]+|/", re.sub(r"\([-y/n ]*\)|\((?:yes|si?) ?/ ?no?\)", "", text))), unit


def _harmless(text: str) -> bool:
    """Whether what a header has in brackets is only a symbol, as in "Slope height (H)"."""
    return all(len(aside.strip()) <= 1 and aside != "β" for aside in re.findall(r"[(\[]([^])]*)", text))


def _other(words: str) -> str | None:
    joined = words.replace(" ", "")
    names = (*_NAMES.items(), *_SPANISH_NAMES.items())
    return next((field for field, pattern in names if re.fullmatch(pattern, joined)), None)


def _rating(words: str) -> str | None:
    if _SPANISH_OR.search(words):
        return None
    words = _ANY_SPANISH.sub(lambda found: str(found.lastgroup), words)
    glued = "|".join(("set ?[ab12]", "[abc123]", *_ENDS.values()))
    # "Ja" and "a" have both to be found in "jaa", and "jr" in "jrseta".
    words = re.sub(rf"\b(rqd|jn|jr|ja|jwice|srf|ofactor|o(?=[ab12]\b))({glued})\b", r"\1 \2", words)
    words = re.sub(r"\b(?:set|fam|familia)([ab12])\b", r"set \1", words)
    for name, pattern in _RATING_NAMES.items():
        rest, found = re.subn(rf"\b(?:{pattern})\b", " ", words)
        # The number of a joint set names no SRF.
        if not found or (name == "srf" and re.search(r"\b(?:set|joint|discontinuity) (?:[ab12]|ii?)\b", words)):
            continue
        tokens = _FILLERS.sub(" ", rest).split()
        parts = _take(tokens, _SRFS if name == "srf" else _SETS if f"{name}_a" in RATINGS else {})
        ends = _take(tokens, _ENDS)
        if tokens or len(parts) > 1 or len(ends) > 1:
            continue
        if name == "srf" and not parts:
            # "SRF max" is the governing SRF, not the far end of a range.
            return ANY_SRF if ends <= {"_to"} else None
        field = name if name in RATINGS else f"{name}_{parts.pop() if parts else 'a'}"
        return field + (ends.pop() if ends else "")
    return None


def _take(tokens: list[str], patterns: Mapping[str, str]) -> set[str]:
    """Remove the tokens that match a pattern, and give those patterns' keys."""
    found = {token: key for token in tokens for key, words in patterns.items() if re.fullmatch(words, token)}
    tokens[:] = [token for token in tokens if token not in found]
    return set(found.values())

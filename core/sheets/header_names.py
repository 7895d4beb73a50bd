"""The English and Spanish headers of the fields that are no ratings. Other languages are in `languages.py`.

Every field is also known by its own name, so an input needs an entry here only for other names.
"""

from __future__ import annotations

import re

from ..method.inputs import QUANTITIES
from . import units
from .languages import LANGUAGES, in_any_language

_FACE = "(?:rock)?(?:slope|face|batter|bench|benchface|cut|cutting|wall|cutslope)"
_AS_BUILT = "(?:excavated|excavation|actual|asbuilt|existing|current|measured|observed)"
# Patterns for a whole header, once its unit, spaces and punctuation are gone
_ENGLISH_NAMES = {
    "face_id": f"(?:{_FACE}|site|case|section)?(?:id|no|nr|number|name|ref|code)|face|site|case",
    "angle": f"{_AS_BUILT}?(?:{_FACE}?(?:angle|inclination)|{_FACE}dip|slope|batter(?:ratio|slope)?|sloperatio|bfa)"
    f"|(?:angle|dip|inclination)of(?:the)?{_FACE}|{_FACE}?geometry(?:dip|angle|inclination)",
    "height": f"{_FACE}?height(?:h)?|heightof{_FACE}|h",
    "dip_dir": f"{_FACE}?(?:dipdir|dipdirection|dipazimuth|aspect)",
    "ucs": "(?:intact)?(?:rock)?ucs|(?:σ|sigma|sig)ci?|(?:uniaxial|unconfined)compressivestrength(?:ucs)?",
    "unit_wt": "(?:rock)?unit(?:wt|weight)γ?|γ|gamma",
    "drained": "drained|drainage(?:measures|installed)?",
    "reinforced": "reinforced|reinforcement(?:measures|installed)?",
    "pof": "(?:accepted|acceptable|design|target)(?:pof|probabilityoffailure)",
    "kh": "kh|(?:horizontal)?seismiccoeff?(?:icient)?(?:kh)?",
    "fault_zone": "(?:in|ina)?faultzone",
    "observed": f"observed(?:{_FACE}?(?:stability|behaviou?r|outcome|performance|condition|state|status))?"
    f"|(?:{_FACE}|actual|field)?(?:outcome|stability(?:observed|status|state|condition|class)?)",
    "waived": "(?:doubts?)?waive(?:d|rs?)|waiveddoubts?",
    "waived_why": "waive[dr](?:why|reasons?)|whywaived|reasons?(?:for|of)(?:the)?waivers?",
    "lithology": "litho(?:logy)?|rocktype",
    "mapped_by": "(?:mapped|logged)by|logger|mapper|geologist",
    "mapped_on": "(?:mapped|logged)on|(?:mapping|logging|survey)?date(?:mapped|logged)?",
    "notes": "notes?|comments?",
    "photo": "photo(?:graph)?s?|picture|image",
}
_TALUD = "(?:del?)?(?:la)?(?:talud|banco|cara(?:del?)?(?:banco|talud)?|corte|desmonte|pared)"
_CONSTRUIDO = "(?:excavad[oa]|deexcavacion|actual|real|existente|medid[oa]|observad[oa])"
_ID = "(?:id|identificador|cod(?:igo)?|nombre|no|nro|num(?:ero)?)"
# The same in Spanish. A bare "Buzamiento" or "Manteo" may be a joint's, and "Dirección" a strike.
_SPANISH_NAMES = {
    "face_id": f"{_ID}(?:{_TALUD})?|talud{_ID}?|caso|sitio",
    "angle": f"(?:(?:angulo(?:deinclinacion)?|inclinacion)(?:{_TALUD})?|(?:buzamiento|manteo){_TALUD}){_CONSTRUIDO}?"
    "|talud(?:buzamiento|manteo)",
    "height": f"altura(?:{_TALUD})?{_CONSTRUIDO}?h?|(?:alto|h){_TALUD}",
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
    "observed": "(?:estado|condicion|resultado)?observad[oa]"
    f"|(?:(?:estado|condicion)de)?(?:estabilidad|comportamiento)(?:{_TALUD})?(?:observad[oa])?",
    "waived": "dudas?(?:dispensadas?|condispensa)|dispensas?",
    "waived_why": "(?:motivo|razon|justificacion)(?:de)?(?:la)?dispensa",
    "lithology": "litologia|tipo(?:de)?roca",
    "mapped_by": "(?:levantado|mapeado|registrado)por|geolog[oa]",
    "mapped_on": "(?:levantado|mapeado|registrado)el|fecha(?:(?:del?)?(?:levantamiento|mapeo|registro))?",
    "notes": "notas?|observacion(?:es)?|comentarios?",
    "photo": "foto(?:grafia)?s?|imagen",
}
# An input that has no entry above goes by its own name, with or without a unit after it.
_OWN_NAMES = {name: name for name in QUANTITIES if name not in _ENGLISH_NAMES and name not in _SPANISH_NAMES}
_PATTERNS = (
    *_ENGLISH_NAMES.items(),
    *_SPANISH_NAMES.items(),
    *_OWN_NAMES.items(),
    *(item for language in LANGUAGES.values() for item in language.headers.items()),
    ("face_id", in_any_language("face")),
)
_COMPILED_PATTERNS = [(field, re.compile(pattern)) for field, pattern in _PATTERNS]
# These are an angle only in degrees or as a batter: "Talud" is otherwise a name, and "Pendiente" often a percentage.
_ANGLE_BY_UNIT = re.compile(f"talud|{in_any_language('face')}")
_GRADIENT = re.compile(f"{_FACE}?gradient|pendiente(?:{_TALUD})?|{in_any_language('gradient')}")
# These may be the angle of anything, where nothing else says whose it is.
_BARE_ANGLE = re.compile("angle|inclination|angulo|inclinacion|inclinacao|angolo|inclinazione|inclinaison|egim acisi")
# Dip and dip direction of the face, in one column
_DIRECTION = "(?:dip)?dir(?:ection)?|dd"
_ATTITUDES = {
    units.DIP_FIRST: re.compile(f"{_FACE}(?:orientation)?dip(?:(?:/|and)(?:{_DIRECTION})|dipdir(?:ection)?)"),
    units.DIRECTION_FIRST: re.compile(f"{_FACE}(?:orientation)?(?:{_DIRECTION})(?:/|and)?dip"),
}


def find_named_field(words: str) -> str | None:
    """Return the field, other than a rating, that a header's plain words name."""
    letters = words.replace(" ", "")
    for field, pattern in _COMPILED_PATTERNS:
        if pattern.fullmatch(letters):
            return field
    return None


def names_only_the_face(words: str) -> bool:
    """Return whether a header's plain words are the face itself, so that its cells may be names or angles."""
    return words in ("slope", "batter") or bool(_ANGLE_BY_UNIT.fullmatch(words))


def is_angle_only_by_unit(words: str) -> bool:
    """Return whether a header's plain words name the face's angle only if its unit is an angle's."""
    return bool(_ANGLE_BY_UNIT.fullmatch(words.replace(" ", ""))) or is_gradient(words)


def is_gradient(words: str) -> bool:
    """Return whether a header's plain words name a gradient, which may be the face's or the road's."""
    return bool(_GRADIENT.fullmatch(words.replace(" ", "")))


def is_bare_angle(words: str) -> bool:
    """Return whether a header's plain words name an angle, and do not say of what."""
    return bool(_BARE_ANGLE.fullmatch(words))


def find_attitude_notation(words: str) -> str | None:
    """Return which of `units.ATTITUDES` a header such as “Slope dip/dip direction” names."""
    letters = words.replace(" ", "")
    return next((notation for notation, pattern in _ATTITUDES.items() if pattern.fullmatch(letters)), None)

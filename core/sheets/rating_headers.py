"""Which rating a header means: `RQD max`, `J_r set A`, `Jr1`, `O-factor`, `Índice de rugosidad`."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ..method.inputs import RATINGS
from .languages import LANGUAGES

# The SRF of a sheet that does not say which of the three it is
ANY_SRF = "srf"

# The words that name a rating. Beside them a header may have only a set, an end and _FILLERS.
_RATING_NAMES = {
    "rqd": "r ?q ?d|rock quality designation",
    "jn": "j ?n|joint sets? (?:number|no)",
    "jr": "j ?r|(?:joint )?roughness number|joint roughness",
    "ja": "j ?a|(?:joint )?alteration number|joint alteration",
    "o": "[o0] ?factor|o ?fac|orientation factor|o",
    "jwice": "j ?w ?ice|j ?w",
    "srf": "srf(?: ?slope)?|(?:stress|strength) reduction factor",
}
_FILLERS = re.compile(
    r"\b(?:joints?|set|sets|number|no|value|rating|factor|for|of|and|the|slope|roughness|alteration|orientation"
    r"|discontinuity|environment(?:al)?|geological|conditions?|water|reduction|mean|average|avg|final|adopted)\b"
)
# The words for each joint set, for each SRF, and for each ending of a rating's field
_SET_WORDS = {"a": "a|(?:j|js|f|d)?1|i|first|primary", "b": "b|(?:j|js|f|d)?2|ii|second|secondary"}
_SRF_WORDS = {"a": "a|1|physical", "b": "b|2|stress|strength", "c": "c|3|major"}
_ENDING_WORDS = {"": "min|minimum|from|low|lower|lo", "_to": "max|maximum|to|high|upper|hi", "_cls": "cls|class|code"}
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
_FOREIGN_WORDS = {
    word: "|".join((*(each.rating_words[word] for each in LANGUAGES.values() if word in each.rating_words), spanish))
    for word, spanish in _SPANISH_WORDS.items()
}
_ANY_FOREIGN = re.compile(rf"\b(?:{'|'.join(f'(?P<{word}>{each})' for word, each in _FOREIGN_WORDS.items())})\b")
# In "Familia o sistema" the O is "or".
_SPANISH_OR = re.compile(rf"{_ANY_FOREIGN.pattern} o (?!fa[ck])[a-z]{{3}}")
_NAMES_O_FACTOR = re.compile(rf"\b(?:{_FOREIGN_WORDS['ofactor']})\b")
# What may follow a rating's name with no space between
_GLUED_WORDS = "|".join(("set ?[ab12]", "[abc123]", *_ENDING_WORDS.values()))
_NUMBERED_JOINT_SET = re.compile(r"\b(?:set|joint|discontinuity) (?:[ab12]|ii?)\b")


def find_rating_field(words: str) -> str | None:
    """Return the field of a rating that a header's plain words name, such as `jr_a` or `rqd_to`, or ANY_SRF."""
    if _SPANISH_OR.search(words) and not _NAMES_O_FACTOR.search(words):
        return None
    words = _part_glued_words(_to_english(words))
    for name, pattern in _RATING_NAMES.items():
        other_words, times_named = re.subn(rf"\b(?:{pattern})\b", " ", words)
        # The number of a joint set names no SRF.
        if not times_named or (name == "srf" and _NUMBERED_JOINT_SET.search(words)):
            continue
        unknown_words = _FILLERS.sub(" ", other_words).split()
        letters, unknown_words = _pick_out_words(unknown_words, _letter_words(name))
        endings, unknown_words = _pick_out_words(unknown_words, _ENDING_WORDS)
        if not unknown_words and len(letters) <= 1 and len(endings) <= 1:
            return _compose_field(name, letter="".join(letters), endings=endings)
    return None


def _to_english(words: str) -> str:
    return _ANY_FOREIGN.sub(lambda found: str(found.lastgroup), words)


def _part_glued_words(words: str) -> str:
    """Return the words with spaces put in: "Ja" and "a" have both to be found in "jaa", and "jr" in "jrseta"."""
    words = re.sub(rf"\b(rqd|jn|jr|ja|jwice|srf|ofactor|o(?=[ab12]\b))({_GLUED_WORDS})\b", r"\1 \2", words)
    return re.sub(r"\b(?:set|fam|familia)([ab12])\b", r"set \1", words)


def _letter_words(name: str) -> Mapping[str, str]:
    """Return the words for each letter that a rating may have: that of its joint set, or of the SRF."""
    if name == "srf":
        return _SRF_WORDS
    if f"{name}_a" in RATINGS:
        return _SET_WORDS
    return {}


def _pick_out_words(words: list[str], patterns: Mapping[str, str]) -> tuple[set[str], list[str]]:
    """Return the keys of the patterns that match a word, and the words that match none."""
    key_of_word = {}
    for word in words:
        for key, pattern in patterns.items():
            if re.fullmatch(pattern, word):
                key_of_word[word] = key
    return set(key_of_word.values()), [word for word in words if word not in key_of_word]


def _compose_field(name: str, letter: str, endings: set[str]) -> str | None:
    """Return the field of a rating, given its letter or "", and one ending or none. A bare Jr is that of set A."""
    if name == "srf" and not letter:
        # "SRF max" is the governing SRF, not the far end of a range.
        return ANY_SRF if endings <= {"_to"} else None
    ending = "".join(endings)
    if name in RATINGS:
        return name + ending
    return f"{name}_{letter or 'a'}{ending}"

"""The columns that tell what was seen on site, whatever they are called. A failure in any of them counts."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..base.cell_values import as_text, normalise_text
from ..base.words import tr
from ..fields.observed import UNTROUBLED_PATTERN, outcome_code
from ..fields.schema import OUTCOMES
from ..method.inputs import NO, YES
from . import headers
from .languages import cell_word_pattern

OBSERVED = "observed"

_OF_THE_FACE = "(?:slope|face|bench|wall|cut|current|actual|field|site)?"
_DEL_TALUD = "(?:del?(?:talud|banco|corte))?(?:actual|real)?"
# Patterns for a whole header, without spaces. These ask a question, and give the outcomes for a yes and for a no.
_QUESTIONS = {
    f"(?:has|observed)?{_OF_THE_FACE}(?:failed|failures?|collapsed?|unstable)(?:observed)?"
    "|(?:talud)?(?:fall(?:ad[oa]|o)|colaps(?:ad[oa]|o)|rotura|inestable)|fallaobservada": ("failed", "stable"),
    f"(?:is)?{_OF_THE_FACE}stable|(?:talud|es)?estable": ("stable", "failed"),
}
# These may mean anything, such as the status of the logging, so the cells decide.
_VAGUE_HEADER = (
    f"{_OF_THE_FACE}(?:status|state|condition|performance|behaviou?r|result|observation|verdict)"
    f"|(?:estado|condicion|situacion|resultado|desempeno|veredicto){_DEL_TALUD}|stable/(?:failed|unstable)"
)


def find_outcome_columns(columns: Mapping[str, Iterable[Any]]) -> list[str]:
    """Return the headers of the columns that hold outcomes: by the header alone, or by a vague one and its cells."""
    found = []
    for header, cells in columns.items():
        if not may_hold_outcomes(header):
            continue
        if headers.match_header(header) or set(read_outcomes(header, cells)) & set(OUTCOMES):
            found.append(header)
    return found


@functools.lru_cache(maxsize=1000)
def may_hold_outcomes(header: str) -> bool:
    """Return whether a column with this header can be one of outcomes."""
    match = headers.match_header(header)
    if match:
        return match.field == OBSERVED
    return any(re.fullmatch(pattern, _letters(header)) for pattern in (_VAGUE_HEADER, *_QUESTIONS))


def read_outcomes(header: str, cells: Iterable[Any]) -> list[str | None]:
    """Return each cell's outcome: its code, or else its text. Under a header such as “Failed?”, yes and no are read."""
    answers: dict[str, str] = {}
    for pattern, (for_yes, for_no) in _QUESTIONS.items():
        if re.fullmatch(pattern, _letters(header)):
            answers = {**dict.fromkeys((*YES, "si"), for_yes), **dict.fromkeys(NO, for_no)}
    texts = list(map(as_text, cells))
    codes = {text: answers.get(normalise_text(text)) or _outcome_in_any_language(text) for text in set(texts) if text}
    return [codes[text] if text else None for text in texts]


def merge_outcomes(recorded: Sequence[Any], columns: Mapping[str, Iterable[Any]]) -> list[Any]:
    """Return the cells of `observed`, each replaced where one of the other columns tells of something worse."""
    merged = list(recorded)
    for header, cells in columns.items():
        for row, outcome in enumerate(read_outcomes(header, cells)):
            if outcome and _severity(outcome) > _severity(merged[row]):
                merged[row] = outcome
    return merged


def is_troubled(cell: object) -> bool:
    """Return whether a cell of `observed` raises a doubt."""
    text = as_text(cell)
    return text is not None and not re.match(UNTROUBLED_PATTERN, text)


def find_unread_failures(recorded: Sequence[Any], columns: Mapping[str, Sequence[Any]]) -> list[str]:
    """Return the headers of the columns that tell of trouble on a face whose `recorded` outcome does not."""
    others = {header: cells for header, cells in columns.items() if header.strip().lower() != OBSERVED}
    found = []
    for header in find_outcome_columns(others):
        pairs = zip(read_outcomes(header, columns[header]), recorded)
        if any(is_troubled(told) and not is_troubled(known) for told, known in pairs):
            found.append(header)
    return found


def unread_failure_warnings(recorded: Sequence[Any], columns: Mapping[str, Sequence[Any]]) -> list[str]:
    """Return a warning for each column that `find_unread_failures` finds."""
    template = tr(
        "The column “{column}” tells of faces that are not stable, but the verdict does not read it. "
        "Match it: “{column}=observed”."
    )
    return [template.format(column=header) for header in find_unread_failures(recorded, columns)]


def _outcome_in_any_language(text: str) -> str | None:
    words = normalise_text(text)
    return next((code for code in OUTCOMES if re.fullmatch(cell_word_pattern(code), words)), outcome_code(text))


def _severity(cell: object) -> int:
    """Return a rank in which greater is worse: empty, untroubled, words of unknown meaning, quasi-stable, failed."""
    if as_text(cell) is None:
        return 0
    if not is_troubled(cell):
        return 1
    return {"quasi": 3, "failed": 4}.get(outcome_code(cell) or "", 2)


def _letters(header: str) -> str:
    return headers.plain_words(header).replace(" ", "")

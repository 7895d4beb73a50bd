"""The words that people use for the outcome seen on site."""

from __future__ import annotations

import re

from ..base.cell_values import as_text, normalise_text

# For each code of `schema.OUTCOMES`, its English and Spanish words
OUTCOME_WORDS = {
    "stable": "stable|standing|estable",
    "quasi": "quasi|(?:quasi|semi|marginally)[- ]?stable|(?:cuasi|casi|semi|marginalmente)[- ]?estable",
    "failed": "failed|failure|collapsed|unstable|fall(?:ad[oa]|id[oa]|a|o)|colaps(?:ad[oa]|o)|rotura|inestable",
}
# What raises no doubt: a stable face, or a cell that says nothing. QGIS's expressions use the same pattern.
UNTROUBLED_PATTERN = f"(?i)^({OUTCOME_WORDS['stable']}|unknown|desconocid[oa]|n/?a|[-–—?])$"


def outcome_code(cell: object) -> str | None:
    """Return the code of the outcome that a cell names, or else its text as typed. None where it is empty."""
    text = as_text(cell)
    if text is None:
        return None
    words = normalise_text(text)
    for code, pattern in OUTCOME_WORDS.items():
        if re.fullmatch(pattern, words):
            return code
    return text

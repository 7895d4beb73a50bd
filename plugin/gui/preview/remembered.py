"""The matching that the user last accepted for some headers, kept in the QGIS profile."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsSettings

from ....core.verdict.stamps import checksum_text


def recall_matching(tool: str, headers: Iterable[str]) -> str:
    """Return the text of the matching for these headers, or empty text."""
    return str(QgsSettings().value(_key(tool, headers), "") or "")


def remember_matching(tool: str, headers: Iterable[str], text: str) -> None:
    """Keep a matching for these headers. Empty text forgets it."""
    if text:
        QgsSettings().setValue(_key(tool, headers), text)
    else:
        QgsSettings().remove(_key(tool, headers))


def _key(tool: str, headers: Iterable[str]) -> str:
    listed = "\n".join(sorted({header.lower() for header in headers}))
    return f"qslope/matching/{tool}/{checksum_text(listed)}"

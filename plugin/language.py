"""Loading the translation for QGIS's language."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

from ..core.base import words

FOLDER = Path(__file__).parent.parent / "i18n"


class Language:
    """Translates the plugin's words for as long as it is loaded."""

    def __init__(self, locale: str = "", folder: Path = FOLDER) -> None:
        self._translator = QTranslator()
        if self._translator.load(f"qslope_{locale or QgsApplication.locale()}", str(folder)):
            words.use_translator(self._translate)

    def remove(self) -> None:
        """Go back to English."""
        words.use_translator(None)

    def _translate(self, text: str) -> str:
        # As bytes: PyQt would take a str to be ASCII, and many sources hold β or °.
        return str(self._translator.translate(words.CONTEXT, text.encode()) or text)

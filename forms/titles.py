"""Titles and words for the attribute table of a layer that has no form: zones, stretches, crests, joints."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import combinations

from qgis.core import QgsVectorLayer

from ..core.base.flag_text import split_flags
from ..core.base.words import tr, tr_noop
from ..core.method import classes
from ..core.report.field_titles import field_title
from ..core.verdict.findings import explain_code
from ..core.verdict.stamps import SUBJECTS
from .widgets import HIDDEN_FIELDS, dropdown, hide_stamps

# These names are plain words, and in any other layer they may be the user's own.
_TITLES_OF_STRETCHES = {
    "length_m": tr_noop("Length (m)"),
    "class": tr_noop("Class"),
    "min_margin": tr_noop("Lowest margin (°)"),
    "min_beta": tr_noop("Lowest β (°)"),
    "max_angle": tr_noop("Steepest angle (°)"),
    "verdict": tr_noop("Verdict"),
    "stale": tr_noop("Stale results"),
}
# In the order in which they are stored
_FLAGS_OF_ZONES = ("flagged", "wall_steep", "wall_doubt", "wall_high")
_STALE_IN_STRETCHES = ("measuring", "domains")


def title_columns(layer: QgsVectorLayer) -> None:
    """Give our fields their titles, show their codes as words, and hide the stamps. What is stored stays as it is."""
    names = layer.fields().names()
    holds_stretches = set(_TITLES_OF_STRETCHES) <= set(names)
    words_by_field = _words_of_stretches() if holds_stretches else _words_of_results(layer)
    for place, name in enumerate(names):
        title = (
            tr(_TITLES_OF_STRETCHES[name]) if holds_stretches and name in _TITLES_OF_STRETCHES else field_title(name)
        )
        if title != name:
            layer.setFieldAlias(place, title)
        if name in words_by_field:
            choices = [(words, code) for code, words in words_by_field[name].items()]
            layer.setEditorWidgetSetup(place, dropdown(choices))
    hide_stamps(layer, {name: name for name in names if name in HIDDEN_FIELDS})


def _words_of_results(layer: QgsVectorLayer) -> dict[str, dict[str, str]]:
    """Return the words for each stored code, by field."""
    words = {"qs_class": _class_words(), "qs_verdict": _translated(classes.VERDICTS)}
    # A site keeps a table's style while its rows change, so every list of flags that a zone can have is there.
    words["z_flags"] = {codes: _explain_flags(codes) for codes in _every_list_of(_FLAGS_OF_ZONES)}
    if (place := layer.fields().indexOf("lb_flags")) >= 0:
        words["lb_flags"] = {codes: _explain_flags(codes) for codes in layer.uniqueValues(place) if codes}
    return words


def _words_of_stretches() -> dict[str, dict[str, str]]:
    stale = {}
    for codes in _every_list_of(_STALE_IN_STRETCHES):
        stale[codes] = " ".join(tr(SUBJECTS[code].stale_sentence) for code in split_flags(codes))
    sides = {"L": tr("L"), "R": tr("R")}
    return {"class": _class_words(), "verdict": _translated(classes.VERDICTS), "side": sides, "stale": stale}


def _class_words() -> dict[str, str]:
    return {code: tr(shown.label) for code, shown in classes.SHOWN.items()}


def _translated(labels: Mapping[str, str]) -> dict[str, str]:
    return {code: tr(label) for code, label in labels.items()}


def _explain_flags(codes: str) -> str:
    return " ".join(map(explain_code, split_flags(codes)))


def _every_list_of(codes: tuple[str, ...]) -> Iterable[str]:
    """Yield each choice of one or more of the codes, in their order and with commas between them."""
    for count in range(1, len(codes) + 1):
        yield from map(",".join, combinations(codes, count))

"""What a column of a logging sheet can be read as, and what the user calls each."""

from __future__ import annotations

from ..base.words import tr, tr_noop
from ..fields import schema, tool_fields
from . import headers, units
from .rating_headers import ANY_SRF

# The sheet's own results, which are compared with ours
SHEET_Q = "sheet_q"
SHEET_BETA = "sheet_beta"
SHEET_PRODUCT = "sheet_jrja"
OWN_FIGURES = (SHEET_Q, SHEET_BETA, SHEET_PRODUCT)
# (Jr/Ja)×O of set A, from which the O-factor is to be worked out
O_IN_PRODUCT = "o_in_jrja"
# The letters of the joint sets. The method takes two, so the others can only take the place of one of those.
SET_LETTERS = "abcd"

PLACE_TITLES = {
    "x": tr_noop("Easting"),
    "y": tr_noop("Northing"),
    "z": tr_noop("Level"),
    "lon": tr_noop("Longitude"),
    "lat": tr_noop("Latitude"),
    "wkt": tr_noop("Shape as WKT"),
}
_ENDS = {"1": tr_noop("{label}, start"), "2": tr_noop("{label}, end")}
PLACE_ROLES = (*PLACE_TITLES, *(axis + end for end in _ENDS for axis in PLACE_TITLES if axis != "wkt"))
CHAINAGE_ROLES = ("ch_from", "ch_to", "side", "align", "offset", "ch_unit")

_TITLES = {
    ANY_SRF: tr_noop("SRF, overall"),
    "jr_c": tr_noop("Jr of a third set"),
    "ja_c": tr_noop("Ja of a third set"),
    "o_c": tr_noop("O-factor of a third set"),
    "jr_d": tr_noop("Jr of a fourth set"),
    "ja_d": tr_noop("Ja of a fourth set"),
    "o_d": tr_noop("O-factor of a fourth set"),
    O_IN_PRODUCT: tr_noop("(Jr/Ja)×O, to take the O-factor from"),
    SHEET_Q: tr_noop("The sheet's own Q-slope"),
    SHEET_BETA: tr_noop("The sheet's own β"),
    SHEET_PRODUCT: tr_noop("The sheet's own (Jr/Ja)×O"),
    "offset": tr_noop("Offset from the alignment"),
}
SHEET_TARGETS = tuple(dict.fromkeys((*headers.TARGETS, *_TITLES, *CHAINAGE_ROLES, *PLACE_ROLES)))


def target_title(target: str) -> str:
    """Return what the user calls one of SHEET_TARGETS, or any other field."""
    if target in _TITLES:
        return tr(_TITLES[target])
    if target in PLACE_TITLES:
        return tr(PLACE_TITLES[target])
    if target in PLACE_ROLES:
        return tr(_ENDS[target[-1]]).format(label=tr(PLACE_TITLES[target[:-1]]))
    field = schema.FIELDS.get(target) or tool_fields.FIELDS.get(target)
    return field.title if field else target


def describe_match(header: str, found: headers.Match) -> str:
    """Return the log's line for a matched column."""
    name = target_title(found.field)
    if found.unit and found.unit != units.UNSTATED:
        # A title ends in the unit that the field is stored in, which need not be the column's.
        name = f"{name.partition(' (')[0]} ({found.unit})"
    return tr("Column “{column}” is read as {name}.").format(column=header, name=name)

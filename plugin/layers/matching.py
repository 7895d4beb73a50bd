"""Which of a layer's own columns look like inputs."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsFields, QgsVectorLayer

from ...core.base import naming
from ...core.base.words import tr
from ...core.fields import schema
from ...core.sheets import doubts, headers
from ...core.sheets.columns import AS_TYPED, is_input
from ...forms import fields
from . import results

# Beside the inputs, these are worth copying: they are plain text.
TARGETS = tuple(name for name in headers.TARGETS if is_input(name) or schema.FIELDS[name].kind is schema.Kind.TEXT)


def propose_matches(held: QgsFields) -> dict[str, headers.Match]:
    return {own: match for own, match in headers.find_lookalikes(held.names()).items() if match.field in TARGETS}


def find_doubtful_columns(held: QgsFields, matched: Mapping[str, headers.Match]) -> dict[str, tuple[str, ...]]:
    """Own columns that may hold an input which lowers β, though no one field can be proposed, and which it may be."""
    names = fields.names_in(held)
    read = [*names, *(match.field for match in matched.values())]
    known = {*names.values(), *matched, *propose_matches(held)}
    return {own: may for own in held.names() if own not in known and (may := doubts.may_lower_beta(own, read))}


def unread_column_warnings(held: QgsFields, matched: Mapping[str, headers.Match], layer: str) -> list[str]:
    """A warning for each column that looks like an input and is not read as one."""
    alike = [own for own, match in propose_matches(held).items() if is_input(match.field) and own not in matched]
    words = tr("The column “{column}” of “{layer}” looks like an input but is not read. Attach Q-slope to match it.")
    return [words.format(column=own, layer=layer) for own in (*alike, *find_doubtful_columns(held, matched))]


def propose_renames(layer: QgsVectorLayer) -> dict[str, str]:
    """A free name for each column that has a field's name and can't serve as that field."""
    taken, found = {name.lower() for name in layer.fields().names()}, {}
    for own in fields.unfit_fields(layer):
        # Ten characters, for a shapefile
        found[own] = naming.free_name(f"{own.strip()[:6]}_old", taken, 10)
    return found


def own_columns(layer: QgsVectorLayer) -> list[str]:
    """The columns that could be copied into a field."""
    ours = set(fields.names_in(layer.fields()).values()) - set(fields.unfit_fields(layer))
    return [own for own in layer.fields().names() if own not in ours and own not in (AS_TYPED, "fid")]


def fields_to_offer(layer: QgsVectorLayer) -> dict[str, str]:
    """The field to offer for each column. One that was copied before is offered only if it has changed."""
    found = {**propose_matches(layer.fields())}
    if results.recorded_matches(layer) and results.check_layer(layer).disagreeing:
        found.update(results.recorded_matches(layer))
    unfit = {own: own.strip().lower() for own in fields.unfit_fields(layer)}
    return {
        **{own: match.field for own, match in found.items()},
        **{own: name for own, name in unfit.items() if name in TARGETS},
    }


def needs_asking(layer: QgsVectorLayer) -> bool:
    """A column such as “id” alone is not worth a dialog."""
    return bool(
        any(map(is_input, fields_to_offer(layer).values()))
        or fields.unfit_fields(layer)
        or find_doubtful_columns(layer.fields(), {})
    )

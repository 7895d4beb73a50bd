"""Which of a layer's own columns look like inputs."""

from __future__ import annotations

from collections.abc import Mapping

from qgis.core import QgsFields, QgsVectorLayer

from ...core.base import naming
from ...core.base.words import tr
from ...core.sheets import doubts, headers, outcomes
from ...core.sheets.columns import AS_TYPED, is_input
from ...forms import fields
from . import results
from .batches import is_text_record
from .sparse import RowSource

# The fields that a column can be copied into: the inputs, and the records that are plain text
TARGETS = tuple(name for name in headers.TARGETS if is_input(name) or is_text_record(name))

_SHAPEFILE_NAME_LENGTH = 10  # characters
_RENAMED_SUFFIX = "_old"


def propose_matches(layer_fields: QgsFields) -> dict[str, headers.Match]:
    """Return, for each column whose name looks like a field's, the field that it would be copied into.

    A column of outcomes is proposed even beside the field `observed`, which may not know of its failures.
    """
    lookalikes = headers.find_lookalikes(layer_fields.names())
    for column in layer_fields.names():
        match = headers.match_header(column)
        if match and match.field == outcomes.OBSERVED and column.strip().lower() != outcomes.OBSERVED:
            lookalikes[column] = match
    return {column: match for column, match in lookalikes.items() if match.field in TARGETS}


def find_doubtful_columns(layer_fields: QgsFields, matched: Mapping[str, headers.Match]) -> dict[str, tuple[str, ...]]:
    """Return the columns that may hold an input which lowers β, though no one field can be proposed.

    Each comes with the inputs that it may be.
    """
    own_names = fields.names_in(layer_fields)
    fields_read = [*own_names, *(match.field for match in matched.values())]
    explained_columns = {*own_names.values(), *matched, *propose_matches(layer_fields)}
    doubtful = {}
    for column in layer_fields.names():
        if column in explained_columns:
            continue
        candidates = doubts.may_lower_beta(column, fields_read)
        if candidates:
            doubtful[column] = candidates
    return doubtful


def unread_column_warnings(layer_fields: QgsFields, matched: Mapping[str, headers.Match], layer: str) -> list[str]:
    """Return a warning for each column that looks like an input and is not read as one. `layer` is its name."""
    unread = []
    for column, match in propose_matches(layer_fields).items():
        if is_input(match.field) and column not in matched:
            unread.append(column)
    unread.extend(find_doubtful_columns(layer_fields, matched))
    message = tr("The column “{column}” of “{layer}” looks like an input but is not read. Attach Q-slope to match it.")
    return [message.format(column=column, layer=layer) for column in unread]


def propose_renames(layer: QgsVectorLayer) -> dict[str, str]:
    """Return a free name for each column that has a field's name and can't serve as that field."""
    taken_names = {name.lower() for name in layer.fields().names()}
    stem_length = _SHAPEFILE_NAME_LENGTH - len(_RENAMED_SUFFIX)
    renames = {}
    for column in fields.unfit_fields(layer):
        wanted_name = column.strip()[:stem_length] + _RENAMED_SUFFIX
        renames[column] = naming.free_name(wanted_name, taken_names, _SHAPEFILE_NAME_LENGTH)
    return renames


def own_columns(layer: QgsVectorLayer) -> list[str]:
    """Return the columns that could be copied into a field."""
    serving_as_fields = set(fields.names_in(layer.fields()).values()) - set(fields.unfit_fields(layer))
    left_out = {*serving_as_fields, AS_TYPED, "fid"}
    return [column for column in layer.fields().names() if column not in left_out]


def fields_to_offer(layer: QgsVectorLayer) -> dict[str, str]:
    """Return the field to offer for each column. One that was copied before is offered only if it has changed."""
    copied_before = results.recorded_matches(layer)
    matches = {
        column: match for column, match in propose_matches(layer.fields()).items() if column not in copied_before
    }
    if copied_before and results.check_layer(layer).disagreeing:
        matches.update(copied_before)
    offers = {column: match.field for column, match in matches.items()}
    offers.update(dict.fromkeys(_columns_with_unread_failures(layer), outcomes.OBSERVED))
    # An unfit column will be renamed, and can then be copied into the field whose name it had.
    for column in fields.unfit_fields(layer):
        name = column.strip().lower()
        if name in TARGETS:
            offers[column] = name
    return offers


def _columns_with_unread_failures(layer: QgsVectorLayer) -> list[str]:
    """Return the layer's own columns that tell of trouble on a face whose `observed` does not."""
    if not any(map(outcomes.may_hold_outcomes, own_columns(layer))):
        return []
    found = []
    for batch in RowSource.from_layer(layer).batches(None, shapes=False):
        found += outcomes.find_unread_failures(batch.cells(outcomes.OBSERVED), batch.columns)
    return found


def needs_asking(layer: QgsVectorLayer) -> bool:
    """Return whether to ask about the columns before attaching. A column such as “id” alone is not worth a dialog."""
    offered = fields_to_offer(layer).values()
    if any(map(is_input, offered)) or outcomes.OBSERVED in offered:
        return True
    return bool(fields.unfit_fields(layer) or find_doubtful_columns(layer.fields(), {}))

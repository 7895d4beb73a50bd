"""Which of a layer's own columns look like inputs."""

from __future__ import annotations

import re
from collections.abc import Mapping

from qgis.core import QgsFields, QgsVectorLayer

from ...core.base import naming
from ...core.base.cell_values import as_text, normalise_text
from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.sheets import doubts, headers, outcomes
from ...core.sheets.columns import AS_TYPED, is_input
from ...core.sheets.targets import target_title
from ...forms import compat, fields, nulls
from . import results
from .batches import is_text_record
from .sparse import RowSource

# The fields that a column can be copied into: the inputs, and the records that are plain text
TARGETS = tuple(name for name in headers.TARGETS if is_input(name) or is_text_record(name))

_SHAPEFILE_NAME_LENGTH = 10  # characters
_RENAMED_SUFFIX = "_old"
_NAME_WORDS = "name|label|nombre|etiqueta"
# Under any other title, a text column may name the faces if it differs on so many of them, and is this short.
_FACES_SAMPLED = 500
_LONGEST_NAME = 24  # characters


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


def has_names(layer: QgsVectorLayer) -> bool:
    """Return whether any face has a `face_id`."""
    own_name = fields.names_in(layer.fields()).get("face_id")
    return own_name is not None and any(map(as_text, nulls.distinct_values(layer, own_name, 3)))


def propose_name_column(layer: QgsVectorLayer) -> str:
    """Return the own column that is likeliest to name the faces, or empty text if none is, or they have names."""
    if has_names(layer):
        return ""
    face_count = min(layer.featureCount(), _FACES_SAMPLED)
    ranks = {}
    for column in own_columns(layer):
        match = headers.match_header(column)
        is_called_so = match.field == "face_id" if match else bool(re.search(_NAME_WORDS, normalise_text(column)))
        is_text = compat.type_id(layer.fields().field(column)) == compat.STRING
        if not is_called_so and (match or not is_text):
            continue
        names = [name for name in map(as_text, nulls.distinct_values(layer, column, face_count)) if name]
        tells_apart = len(names) == face_count > 1 and max(map(len, names)) <= _LONGEST_NAME
        if tells_apart or (is_called_so and names):
            ranks[column] = (is_called_so, tells_apart, is_text)
    return max(ranks, key=ranks.__getitem__, default="")


def with_name_column(
    layer: QgsVectorLayer, matches: Mapping[str, headers.Match], column: str
) -> dict[str, headers.Match]:
    """Return `matches` with `column` as the only one that is copied into `face_id`."""
    place = layer.fields().lookupField(column)
    if place < 0:
        raise QslopeError(tr("“{layer}” has no column “{column}”.").format(layer=layer.name(), column=column))
    column = layer.fields()[place].name()
    if column in matches and matches[column].field != "face_id":
        message = tr("“{column}” can't both name the faces and be read as {name}.")
        raise QslopeError(message.format(column=column, name=target_title(matches[column].field)))
    others = {own_name: match for own_name, match in matches.items() if match.field != "face_id"}
    return others if column.lower() == "face_id" else {**others, column: headers.Match("face_id")}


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
    """Return whether to ask which columns hold inputs before attaching."""
    offered = fields_to_offer(layer).values()
    if any(map(is_input, offered)) or outcomes.OBSERVED in offered:
        return True
    return bool(fields.unfit_fields(layer) or find_doubtful_columns(layer.fields(), {}))

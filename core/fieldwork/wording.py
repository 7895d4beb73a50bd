"""The changes that field work makes, in words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..base.cell_values import as_text
from ..base.words import tr, tr_noop
from ..fields import schema, tool_fields
from ..method.inputs import RATINGS
from ..site.changes import face_name
from ..site.faces import Cells, SiteFace
from . import OFFICE_ROW, PACKAGE_ROW
from .changes import ChangeKind, FieldChange, Side, settle_values
from .comparing import NOTES, Group, same_in
from .merging import Merge

_MOST_NAMES = 10
_TITLES = {
    ChangeKind.NEW: tr_noop("New face"),
    ChangeKind.SHAPE: tr_noop("Outline"),
    ChangeKind.DELETED: tr_noop("Deleted face"),
    ChangeKind.ORPHANED: tr_noop("Face that the office no longer has"),
}
_COUNTS = (
    tr_noop("New faces: {count}."),
    tr_noop("Changed values: {count}."),
    tr_noop("Photos: {count}."),
    tr_noop("Redrawn faces: {count}."),
    tr_noop("Deleted faces: {count}."),
    tr_noop("Faces that the office no longer has: {count}."),
)


class ChangeWords(NamedTuple):
    """A change as the cells of a table."""

    face: str
    what: str
    in_office: str
    in_field: str


def word_change(change: FieldChange) -> ChangeWords:
    """Return which face and what of it has changed, and how each side has it."""
    name = name_face(change.links[0].face if change.links else change.face)
    if change.kind is ChangeKind.VALUE:
        sides = (word_value(change.group, face.cells) for face in (change.links[0].face, change.face))
        return ChangeWords(name, _title_of(change.group), *sides)
    in_field = {ChangeKind.NEW: tr("drawn"), ChangeKind.SHAPE: tr("redrawn"), ChangeKind.DELETED: tr("deleted")}
    in_office = ""
    if change.kind is ChangeKind.ORPHANED:
        in_office = tr("gone")
    elif change.is_conflict:
        in_office = tr("changed")
    return ChangeWords(name, tr(_TITLES[change.kind]), in_office, in_field.get(change.kind, tr("changed")))


def word_value(group: Group, cells: Cells) -> str:
    """Return what a face has in a group of fields, such as "40–60" for a rating's range."""
    if group[0] in RATINGS:
        rating = RATINGS[group[0]]
        figures = "–".join(filter(None, (as_text(cells.get(name)) for name in (rating.name, rating.to))))
        code = as_text(cells.get(rating.cls))
        parts = [figures, next((row.description for row in rating.rows if row.code == code), code)]
    else:
        parts = [_word_cell(name, cells.get(name)) for name in group]
    return ", ".join(filter(None, parts)) or tr("empty")


def word_undecided(changes: Sequence[FieldChange]) -> dict[int, str]:
    """Return what holds in each conflict that nobody has decided, by its place in `changes`."""
    holds = {id(change): cells for change, cells in settle_values(changes)}
    outcomes = {
        ChangeKind.SHAPE: tr("the office's outline stays"),
        ChangeKind.DELETED: tr("the face stays"),
        ChangeKind.ORPHANED: tr("the face comes back"),
    }
    words = {}
    for place, change in enumerate(changes):
        if change.is_open and change.group == NOTES:
            words[place] = tr("both notes are kept")
        elif change.is_open and change.kind is ChangeKind.VALUE:
            words[place] = tr("“{value}” holds").format(value=word_value(change.group, holds[id(change)]))
        elif change.is_open:
            words[place] = outcomes[change.kind]
    return words


def describe_change(change: FieldChange) -> str:
    """Return a change that is no conflict as one line."""
    words = word_change(change)
    if change.kind is ChangeKind.VALUE:
        return f"{words.face}: {words.what}: {words.in_office} → {words.in_field}"
    return f"{words.face}: {words.what}"


def describe_conflicts(changes: Sequence[FieldChange]) -> list[str]:
    """Return a sentence for each conflict, with what holds."""
    sentence = tr("{face}, {what}: “{in_office}” in the office, and “{in_field}” in the field.")
    chosen = {Side.FIELD: tr("The field's holds"), Side.OFFICE: tr("The office's holds")}
    undecided = word_undecided(changes)
    sentences = []
    for place, change in enumerate(changes):
        if change.is_conflict:
            outcome = (
                chosen[change.choice]
                if change.choice
                else tr("Not decided: {outcome}").format(outcome=undecided[place])
            )
            sentences.append(f"{sentence.format(**word_change(change)._asdict())} {outcome}.")
    return sentences


def sum_up(changes: Sequence[FieldChange]) -> str:
    """Return how many changes there are of each kind."""
    new, values, shapes, deleted, orphaned = ([each for each in changes if each.kind is kind] for kind in ChangeKind)
    photos = [each for each in values if each.group == ("photo",)]
    with_photos = [each for each in new if not same_in(("photo",), each.face.cells, {})]
    counts = (
        len(new),
        len(values) - len(photos),
        len(photos) + len(with_photos),
        *map(len, (shapes, deleted, orphaned)),
    )
    sentences = [tr(words).format(count=count) for words, count in zip(_COUNTS, counts) if count]
    return " ".join(sentences) or tr("There is nothing new to bring back.")


def describe_left_out(merge: Merge) -> list[str]:
    """Return a sentence for each reason for which faces that were edited in the field stay as the office has them."""
    reasons = (
        (merge.outdated, tr("Later work from this tablet was brought back already, and stays: {names}.")),
        (merge.overruled, tr("These faces were brought back before, and stay as the office now has them: {names}.")),
    )
    return [words.format(names=list_names(list(map(name_face, faces)))) for faces, words in reasons if faces]


def list_names(names: Sequence[str]) -> str:
    """Return the first few names, with commas between."""
    return ", ".join([*names[:_MOST_NAMES], "…"] if len(names) > _MOST_NAMES else names)


def name_face(face: SiteFace) -> str:
    """Return a face's name, or else its row."""
    row = face.cells.get(OFFICE_ROW, face.cells.get(PACKAGE_ROW))
    return face_name(face.cells) if "face_id" in face.cells else tr("No name (row {row})").format(row=row)


def _title_of(group: Group) -> str:
    field = schema.FIELDS.get(group[0]) or tool_fields.FIELDS.get(group[0])
    return field.title if field else group[0]


def _word_cell(name: str, cell: Any) -> str | None:
    if name == "observed" and cell in schema.OUTCOMES:
        return tr(schema.OUTCOMES[cell])
    if name in schema.FIELDS and schema.FIELDS[name].kind is schema.Kind.SWITCH and cell in (0, 1):
        return tr("Yes") if cell else tr("No")
    return as_text(cell)

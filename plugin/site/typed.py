"""Reading what the user has done to a site's faces since its last update."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import shapely

from ...core.base.words import tr
from ...core.method.inputs import DESIGN_BASIS
from ...core.report.field_titles import field_title
from ...core.site.edits import ChangedRow, edits_from_rows, place_of
from ...core.site.encoding import decode_edit
from ...core.site.faces import Cells
from ...core.site.journal import Edit
from ...forms import basis, nulls
from ...forms.fields import names_in
from ..layers import storage
from ..layers.plain_cells import cell_name
from . import rows
from .file import FACES, open_site
from .memory import FIELD_EDITS
from .state import SiteState, open_table


class TypedSinceUpdate(NamedTuple):
    """The new entries of the journal, and what else the user has set on the table of faces."""

    edits: list[Edit]
    # The kind of each of the user's own fields
    own_kinds: dict[str, str]


def read_typed(state: SiteState, copy: Path, warn: Callable[[str], None]) -> TypedSinceUpdate:
    """Return what was done to the site's faces. `copy` is the private copy that `state` was read from."""
    with open_site(copy) as site:
        built = site.built_rows(change.fid for change in state.edited_rows if not change.is_new)
        from_field = list(map(decode_edit, site.recall(FIELD_EDITS, [])))
    with storage.closing(open_table(copy, FACES)) as layer:
        fids = [change.fid for change in state.edited_rows if not change.is_deleted]
        now = rows.read_faces(layer, fids) if fids else {}
        own_kinds = rows.describe_own_fields(layer.fields())

    changed = []
    for change in state.edited_rows:
        row = built.get(change.fid)
        before = place_of(row.key, shapely.from_wkb(row.wkb), row.cells) if row else None
        face = now.get(change.fid)
        # Saving a face may write its shape anew without changing it.
        is_reshaped = change.is_reshaped and not (before and face and shapely.equals_exact(before.shape, face.shape, 0))
        names = list(map(cell_name, change.fields))
        changed.append(ChangedRow(before, row.is_whole if row else True, face, names, is_reshaped))

    has_new_basis = any(name in DESIGN_BASIS for row in changed for name in row.changed_fields)
    common_basis = _read_common_basis(copy) if has_new_basis else {}
    edits = edits_from_rows(changed, common_basis, partial(warn_of_worked_out, warn))
    return TypedSinceUpdate([*from_field, *edits], own_kinds)


def read_basis(copy: Path) -> dict[str, float | None]:
    """Return the design basis that a site's new faces take. It is in their style, which is slow to load."""
    with storage.closing(open_table(copy, FACES, styled=True)) as layer:
        return basis.read_defaults(layer)


def _read_common_basis(copy: Path) -> Cells:
    """Return the parts of the design basis that every face has, and that new faces take."""
    with storage.closing(open_table(copy, FACES, styled=True)) as layer:
        own_names = names_in(layer.fields())
        return {
            name: value
            for name, value in basis.read_defaults(layer).items()
            if nulls.distinct_values(layer, own_names[name], 2) == [value]
        }


def warn_of_worked_out(warn: Callable[[str], None], face_id: str, field: str) -> None:
    """Warn that a value was typed over one that the site works out."""
    words = tr("Face {name}: the site works out “{field}” itself. What was typed there is kept in “As typed”.")
    warn(words.format(name=face_id, field=field_title(field)))

"""The titles that stand for fields wherever people read them."""

from __future__ import annotations

import re

from ..base.words import tr, tr_noop
from ..fields import schema, tool_fields
from ..method import lines
from ..method.inputs import RATINGS
from ..sheets.columns import AS_TYPED

_FIELDS = {**schema.FIELDS, **tool_fields.FIELDS}
# Columns that are in neither table of fields
_OTHER_TITLES = {
    AS_TYPED: tr_noop("As typed"),
    "dip": tr_noop("Dip (°)"),
    "site_line": lines.RULE_LABELS[lines.SITE_RULE],
}
# Messages quote a column's name, and `as_typed` has it before a colon.
_NAME_OF_COLUMN = re.compile(r"(?<=[“«])\w+(?=[”»])|(?:^|(?<=; ))\w+(?=: )")


def field_title(name: str) -> str:
    """Return the title of a field, or of a group of them that a face inherits. Any other name stays as it is."""
    if name in _OTHER_TITLES:
        return tr(_OTHER_TITLES[name])
    return _FIELDS[name].title if name in _FIELDS else name


def with_field_titles(message: str) -> str:
    """Return a message with titles for the fields that it names. A name that is a plain word, such as height, stays."""

    def replace_name(name: re.Match[str]) -> str:
        is_plain_word = name[0].isalpha() and name[0] not in (*RATINGS, "ucs", "pof", "fos")
        return name[0] if is_plain_word else field_title(name[0])

    return _NAME_OF_COLUMN.sub(replace_name, message)

"""Which fields of its faces a site writes itself."""

from __future__ import annotations

from ..fields import crosscheck_fields, schema, tool_fields


def is_worked_out(field: str) -> bool:
    """Return whether the site writes this field itself, so that it can't keep what is typed there."""
    is_of_a_tool = field in tool_fields.FIELDS and field not in crosscheck_fields.INPUTS
    return is_of_a_tool or field in schema.RESULTS or field in schema.MEASURED


def only_follows(field: str) -> bool:
    """Return whether the form or the plugin changes this field, so that a change of it was not typed."""
    return is_worked_out(field) and (field.startswith("qs_") or field.endswith(("_flags", "_stamp")))

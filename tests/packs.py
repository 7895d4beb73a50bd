"""Printing no more of a pack than a test reads."""

from qslope.core.pack.parts import OPTIONAL_PARTS


def only(*titles):
    """The parameter that leaves out all other parts. The cover and the warnings are always there."""
    assert set(titles) <= {part.value for part in OPTIONAL_PARTS}
    return {"LEAVE_OUT": [number for number, part in enumerate(OPTIONAL_PARTS) if part.value not in titles]}

"""Finding a name that is not taken."""

from __future__ import annotations


def free_name(wanted: str, taken: set[str], longest: int = 200) -> str:
    """Return `wanted`, numbered if the lower-case names in `taken` have it, and add it to them."""
    name = wanted[:longest]
    number = 1
    while name.lower() in taken:
        number += 1
        name = f"{wanted[: longest - len(str(number)) - 1]}_{number}"
    taken.add(name.lower())
    return name

"""Finding a name that is not taken."""

from __future__ import annotations


def free_name(wanted: str, taken: set[str], longest: int = 200) -> str:
    """`wanted`, numbered if the lower-case names in `taken` have it. It is added to them."""
    name, number = wanted[:longest], 1
    while name.lower() in taken:
        number += 1
        name = f"{wanted[: longest - len(str(number)) - 1]}_{number}"
    taken.add(name.lower())
    return name

"""The packs that were issued from a site."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from .changes import FaceState


class IssuedPack(NamedTuple):
    """One pack. Sites store it as JSON under these names, so only add fields, with defaults."""

    revision: str  # as in its title block. It is empty for a draft.
    date: str  # ISO
    fingerprint: str
    file: str  # the name of the PDF
    update: int  # the number of the site's update that it shows
    states: dict[str, FaceState]  # by the faces' names
    doubted_by_stack: Sequence[str] = ()  # the faces that it showed as doubtful, though their own state is not


def decode_packs(stored: Sequence[dict[str, Any]]) -> list[IssuedPack]:
    """Return the packs that a site stores, the oldest first."""
    packs = []
    for entry in stored:
        states = {name: FaceState(*state) for name, state in entry["states"].items()}
        packs.append(IssuedPack(**{**entry, "states": states}))
    return packs


def with_pack(packs: Sequence[IssuedPack], new: IssuedPack) -> list[IssuedPack]:
    """Return the packs with a new one. It replaces an earlier print of the same inputs, and any earlier draft."""
    kept = []
    for pack in packs:
        is_reprinted = pack.revision == new.revision and pack.fingerprint == new.fingerprint
        if pack.revision and not is_reprinted:
            kept.append(pack)
    return [*kept, new]


def find_namesake(packs: Sequence[IssuedPack], revision: str, fingerprint: str) -> IssuedPack | None:
    """Return the last pack that has this revision but other inputs, if there is one."""
    for pack in reversed(packs):
        if revision and pack.revision == revision:
            return pack if pack.fingerprint != fingerprint else None
    return None


def find_superseded(packs: Sequence[IssuedPack], revision: str) -> IssuedPack | None:
    """Return the last pack that was issued under another revision. A draft has none, and does not count."""
    return next((pack for pack in reversed(packs) if pack.revision not in ("", revision)), None)


def next_revision(revision: str) -> str:
    """Return the revision that follows: A at first, B after A, P03 after P02. It is empty where that can't be told."""
    if not revision:
        return "A"
    if number := re.search(r"[0-9]+$", revision):
        return revision[: number.start()] + str(int(number[0]) + 1).zfill(len(number[0]))
    if re.search(r"(^|[^A-Za-z])[A-Ya-y]$", revision):
        return revision[:-1] + chr(ord(revision[-1]) + 1)
    return ""

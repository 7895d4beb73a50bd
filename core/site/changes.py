"""Which faces have another verdict or class than before, and why."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ..base.flag_text import split_flags
from ..base.words import format_degrees, tr
from ..fields.tool_flags import FLAGS
from ..method import classes
from ..verdict.findings import explain_code
from ..verdict.kinds import DOUBTS
from .faces import Cells

# What `face_name` and `state_of` read
STATE_FIELDS = ("face_id", "part", "domain", "qs_class", "qs_verdict", "qs_beta", "qs_angle", "qs_flags", *FLAGS)


class FaceState(NamedTuple):
    """How one face stood. Sites store it as a list, so only add fields at the end, with defaults."""

    shown_class: str
    beta: float | None  # degrees
    angle: float | None  # degrees
    domain: str | None
    doubts: str  # the codes of its flags that can be doubts, with commas between


class Change(NamedTuple):
    """A face whose verdict or class has changed. One that is new has no `before`, and one that is gone no `now`."""

    name: str
    before: FaceState | None
    now: FaceState | None


def face_name(cells: Cells) -> str:
    """Return a face's name with its part, such as F12/2."""
    return "/".join(str(cells[name]) for name in ("face_id", "part") if cells.get(name))


def state_of(cells: Cells) -> FaceState:
    """Return the state of a face that has fresh results."""
    is_doubtful = cells.get("qs_verdict") == classes.DOUBTFUL.code
    flags = [code for name, cell in cells.items() if name.endswith("_flags") for code in split_flags(cell)]
    return FaceState(
        shown_class=classes.DOUBTFUL.code if is_doubtful else cells["qs_class"],
        beta=cells.get("qs_beta"),
        angle=cells.get("qs_angle"),
        domain=cells.get("domain"),
        doubts=",".join(code for code in flags if code in DOUBTS),
    )


def find_changes(before: Mapping[str, FaceState], now: Mapping[str, FaceState]) -> list[Change]:
    """Return the changes between two states of the faces, by their names. The worst now comes first."""
    changes = []
    for name in {**now, **before}:
        old, new = before.get(name), now.get(name)
        if old is None and new is not None:
            # It may be a new piece of a face that was whole.
            old = before.get(name.partition("/")[0])
        if (old and old.shown_class) != (new and new.shown_class) and not _is_now_in_pieces(name, now):
            changes.append(Change(name, old, new))
    return sorted(changes, key=lambda change: -classes.severity_rank(change.now.shown_class) if change.now else 1)


def describe_change(change: Change) -> str:
    """Return a sentence such as "F12: Reserve → Steep. β went from 75.9° to 63.8°."."""
    before, now = change.before, change.now
    if before is None or now is None:
        words = tr("{name}: no longer there. It was {state}.") if before else tr("{name}: new, and {state}.")
        return words.format(name=change.name, state=_class_label(before or now))
    return " ".join([f"{change.name}: {_class_label(before)} → {_class_label(now)}.", *_give_reasons(before, now)])


def _is_now_in_pieces(name: str, now: Mapping[str, FaceState]) -> bool:
    return name not in now and f"{name}/1" in now


def _class_label(state: FaceState | None) -> str:
    return tr(classes.SHOWN[state.shown_class].label) if state else ""


def _give_reasons(before: FaceState, now: FaceState) -> list[str]:
    reasons = []
    if before.domain != now.domain:
        words = tr("It now lies in the domain “{name}”.") if now.domain else tr("It now lies in no domain.")
        reasons.append(words.format(name=now.domain))
    for words, first_words, old, new in (
        (tr("β went from {old} to {new}."), tr("β is {new}."), before.beta, now.beta),
        (tr("The angle went from {old} to {new}."), tr("The angle is {new}."), before.angle, now.angle),
    ):
        if old != new:
            old_text, new_text = (format_degrees(float("nan") if each is None else each) for each in (old, new))
            reasons.append((first_words if old is None else words).format(old=old_text, new=new_text))
    if now.shown_class == classes.DOUBTFUL.code:
        old_doubts = split_flags(before.doubts)
        reasons += [explain_code(code) for code in split_flags(now.doubts) if code not in old_doubts]
    elif before.shown_class == classes.DOUBTFUL.code and not reasons:
        reasons.append(tr("Its doubts were settled or waived."))
    return reasons

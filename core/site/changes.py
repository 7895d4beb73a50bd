"""Which faces have another verdict or class than before, and why."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from ..base.flag_text import split_flags
from ..base.words import format_degrees, format_number, tr
from ..fields.tool_flags import FLAGS
from ..method import classes
from ..method.inputs import INPUTS, RATINGS
from ..verdict.findings import explain_code
from ..verdict.kinds import DOUBTS

if TYPE_CHECKING:
    from .faces import Cells

# The angle is a result too, and the way that a face looks changes no β.
_RECORDED_INPUTS = [name for name in INPUTS if name not in ("angle", "m_angle", "dip_dir")]
_INPUT_FIELDS = (*_RECORDED_INPUTS, *(field for rating in RATINGS.values() for field in (rating.to, rating.cls)))
# Where more than these have changed, they are only named.
_MAX_INPUTS_WITH_VALUES = 3
_STEEP_STACK = "wall_steep"
# What `face_name` and `state_of` read
_RESULT_FIELDS = ("qs_class", "qs_verdict", "qs_beta", "qs_angle", "qs_flags", *FLAGS)
STATE_FIELDS = ("face_id", "part", "domain", *_RESULT_FIELDS, *_INPUT_FIELDS)


class FaceState(NamedTuple):
    """How one face stood. Sites store it as a list, so only add fields at the end, with defaults."""

    shown_class: str
    beta: float | None  # degrees
    angle: float | None  # degrees
    domain: str | None
    doubts: str  # the codes of its flags that can be doubts, with commas between
    inputs: dict[str, Any] | None = None  # of β, by field, as far as it has them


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
        inputs={name: cells[name] for name in _INPUT_FIELDS if isinstance(cells.get(name), (int, float, str))},
    )


def with_stack_doubts(states: Mapping[str, FaceState], names: Iterable[str]) -> dict[str, FaceState]:
    """Return the states as a pack shows them: the faces that are named are doubtful, since their stack is too steep."""
    doubted = {name: states[name] for name in names if name in states}
    for name, state in doubted.items():
        doubted[name] = state._replace(shown_class=classes.DOUBTFUL.code, doubts=_STEEP_STACK)
    return {**states, **doubted}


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
    return " ".join([f"{change.name}: {_class_label(before)} → {_class_label(now)}.", *give_reasons(before, now)])


def _is_now_in_pieces(name: str, now: Mapping[str, FaceState]) -> bool:
    return name not in now and f"{name}/1" in now


def _class_label(state: FaceState | None) -> str:
    return tr(classes.SHOWN[state.shown_class].label) if state else ""


def give_reasons(before: FaceState, now: FaceState) -> list[str]:
    """Return the sentences that say why a face has another verdict or class."""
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
    # Another domain, or a first rating, is reason enough.
    is_same_rock = before.domain == now.domain and before.beta is not None
    if is_same_rock and before.beta != now.beta and before.inputs is not None and now.inputs is not None:
        reasons += _describe_changed_inputs(before.inputs, now.inputs)
    if now.shown_class == classes.DOUBTFUL.code:
        old_doubts = split_flags(before.doubts)
        reasons += [_explain_doubt(code) for code in split_flags(now.doubts) if code not in old_doubts]
    elif before.shown_class == classes.DOUBTFUL.code and not reasons:
        was_of_stack = before.doubts == _STEEP_STACK
        reasons.append(
            tr("It is no longer in a stack that is too steep.")
            if was_of_stack
            else tr("Its doubts were settled or waived.")
        )
    return reasons


def _explain_doubt(code: str) -> str:
    return tr("Its wall stack is steeper than its β.") if code == _STEEP_STACK else explain_code(code)


def _describe_changed_inputs(before: Mapping[str, Any], now: Mapping[str, Any]) -> list[str]:
    """Return which inputs of β have changed, with their values if they are few and plain numbers."""
    changed = [name for name in _RECORDED_INPUTS if _cells_of_input(name, before) != _cells_of_input(name, now)]
    # Every survey moves a height a little, and it enters β only through SRFb. It is the reason where there is no other.
    changed = [name for name in changed if name not in ("height", "m_height")] or changed
    sentences = []
    labels = []
    for name in changed:
        label, old, new = tr(INPUTS[name].label), before.get(name, ""), now.get(name, "")
        has_range = name in RATINGS and RATINGS[name].to in {**before, **now}
        are_numbers = all(isinstance(each, (int, float)) for each in (old, new))
        if are_numbers and old != new and not has_range and len(changed) <= _MAX_INPUTS_WITH_VALUES:
            words = tr("{input} went from {old} to {new}.")
            sentences.append(words.format(input=label, old=format_number(old), new=format_number(new)))
        else:
            labels.append(label)
    if labels:
        sentences.append(tr("Changed: {inputs}.").format(inputs=", ".join(labels)))
    return sentences


def _cells_of_input(name: str, inputs: Mapping[str, Any]) -> list[Any]:
    fields = (name, RATINGS[name].to, RATINGS[name].cls) if name in RATINGS else (name,)
    return [inputs.get(field) for field in fields]

"""The steps of the work on a site: which are done, and what to do next."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

from ..base.flag_text import split_flags
from ..base.words import tr
from ..method import classes

if TYPE_CHECKING:
    from .faces import Cells
    from .revisions import IssuedPack

# The fields of the faces that the steps go by
STEP_FIELDS = ("qs_verdict", "qs_class", "qs_beta", "qs_angle", "domain", "s_flags")


class Progress(Enum):
    """How a step stands. The value is its mark."""

    DONE = "✓"
    TO_DO = "○"
    # The engineer must know of it, but it may well stay so.
    NOTED = "!"


class NextAction(Enum):
    """What a step offers to do."""

    NONE = "none"
    UPDATE = "update"
    SAVE = "save"
    SOURCES = "sources"
    DRAW_DOMAIN = "draw"
    SHOW_FACES = "faces"
    SETTLE = "settle"
    SHOW_UNPLACED = "unplaced"
    SHOW_STACKS = "stacks"
    PACK = "pack"


class Step(NamedTuple):
    """One line of the guide."""

    progress: Progress
    sentence: str
    action: NextAction = NextAction.NONE
    faces: Sequence[int] = ()  # the feature ids of the faces that it is about


class SiteFacts(NamedTuple):
    """What the steps follow from."""

    faces: Mapping[int, Cells]  # their STEP_FIELDS, by their feature ids
    stack_verdicts: Sequence[str]
    source_names: Sequence[str]
    missing_sources: Sequence[str]  # a sentence for each
    disputed_sources: Sequence[str]  # a sentence for each that has changed while its edited copy holds
    pending_changes: Sequence[str]  # a sentence for each thing that an update would take in
    is_logged: bool  # its ratings come from a sheet or with drawn faces
    conflict_count: int
    unplaced_count: int
    update: int  # the number of its last update
    last_pack: IssuedPack | None


def list_steps(facts: SiteFacts) -> list[Step]:
    """Return the steps in the order of the work."""
    steps = _source_steps(facts)
    if facts.pending_changes:
        return [*steps, Step(Progress.NOTED, tr("Until the update, every result is stale."))]
    if facts.conflict_count:
        words = tr("Values that were changed both in the site and elsewhere: {count}. Choose which hold.")
        steps.append(Step(Progress.TO_DO, words.format(count=facts.conflict_count), NextAction.SETTLE))
    if facts.unplaced_count:
        words = tr("Places where something was typed and no face stands now: {count}.")
        steps.append(Step(Progress.NOTED, words.format(count=facts.unplaced_count), NextAction.SHOW_UNPLACED))
    if not facts.faces:
        words = tr("No face was found. Check the sources, and the least angle and height.")
        return [*steps, Step(Progress.TO_DO, words, NextAction.SOURCES)]
    return [*steps, _angle_step(facts), *_rating_steps(facts), *_verdict_steps(facts), _pack_step(facts)]


def next_step(steps: Sequence[Step]) -> Step:
    """Return the first step that is still to do, or else the last."""
    return next((step for step in steps if step.progress is Progress.TO_DO), steps[-1])


def _source_steps(facts: SiteFacts) -> list[Step]:
    steps = []
    if facts.pending_changes:
        steps.append(Step(Progress.TO_DO, " ".join(facts.pending_changes), NextAction.UPDATE))
    for sentence in (*facts.missing_sources, *facts.disputed_sources):
        steps.append(Step(Progress.TO_DO, sentence, NextAction.SOURCES))
    sentence = tr("Up to date with {sources}.").format(sources=", ".join(facts.source_names))
    return steps or [Step(Progress.DONE, sentence, NextAction.SOURCES)]


def _angle_step(facts: SiteFacts) -> Step:
    lacking = [fid for fid, face in facts.faces.items() if face.get("qs_angle") is None]
    if not lacking:
        return Step(Progress.DONE, tr("Faces: {count}, each with its angle.").format(count=len(facts.faces)))
    words = tr("Faces without an angle: {count} of {total}. Type it, or give a survey that shows them.")
    # A few such faces must not hold up the rating of all the others.
    progress = Progress.TO_DO if len(lacking) == len(facts.faces) else Progress.NOTED
    return Step(progress, words.format(count=len(lacking), total=len(facts.faces)), NextAction.SHOW_FACES, lacking)


def _rating_steps(facts: SiteFacts) -> list[Step]:
    invalid, unlogged, outside, incomplete = [], [], [], []
    for fid, face in facts.faces.items():
        if face.get("qs_class") == classes.INVALID.code:
            invalid.append(fid)
        elif face.get("qs_beta") is not None:
            continue
        elif facts.is_logged and "unlogged" in split_flags(face.get("s_flags")):
            unlogged.append(fid)
        elif facts.is_logged or face.get("domain"):
            incomplete.append(fid)
        else:
            outside.append(fid)

    steps = []
    for fids, words, action in (
        (outside, tr("Faces in no domain: {count}. Draw one."), NextAction.DRAW_DOMAIN),
        (invalid, tr("Faces with an impossible value: {count}. Correct it."), NextAction.SHOW_FACES),
        (incomplete, tr("Faces that lack a rating: {count}. Complete it."), NextAction.SHOW_FACES),
        (unlogged, tr("Cuttings that nobody has logged: {count}. Log them."), NextAction.SHOW_FACES),
    ):
        if fids:
            steps.append(Step(Progress.TO_DO, words.format(count=len(fids)), action, fids))
    return steps or [Step(Progress.DONE, tr("Every face has its ratings."))]


def _verdict_steps(facts: SiteFacts) -> list[Step]:
    steps = []
    for verdict, words in (
        (classes.EXCEEDS, tr("Faces steeper than β: {count}.")),
        (classes.DOUBTFUL.code, tr("Doubtful faces: {count}. Settle or waive their doubts.")),
    ):
        if fids := [fid for fid, face in facts.faces.items() if face.get("qs_verdict") == verdict]:
            steps.append(Step(Progress.NOTED, words.format(count=len(fids)), NextAction.SHOW_FACES, fids))
    for verdict, words in (
        (classes.EXCEEDS, tr("Wall stacks steeper than β: {count}.")),
        (classes.DOUBTFUL.code, tr("Doubtful wall stacks: {count}.")),
    ):
        if count := facts.stack_verdicts.count(verdict):
            steps.append(Step(Progress.NOTED, words.format(count=count), NextAction.SHOW_STACKS))
    return steps


def _pack_step(facts: SiteFacts) -> Step:
    pack = facts.last_pack
    if pack is None:
        return Step(Progress.TO_DO, tr("No pack has been issued."), NextAction.PACK)
    if pack.update == facts.update:
        progress, words = Progress.DONE, tr("The pack “{file}” of {date} is current.")
    else:
        progress, words = Progress.TO_DO, tr("The site was updated after the pack “{file}” of {date}.")
    return Step(progress, words.format(file=pack.file, date=pack.date), NextAction.PACK)

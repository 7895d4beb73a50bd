"""A pack's findings in plain sentences: how much is wrong, where, and on what basis."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import numpy as np

from ..base.array_types import Mask
from ..base.words import format_degrees, format_number, format_whole, tr, tr_noop
from ..display.tables import TextTable
from ..method import classes
from ..method.flags import HIGH_SLOPE_M
from ..report import basis, totals
from ..report.as_judged import verdict_with_survey
from ..report.waiver_table import rows_with_waivers
from ..verdict.findings import Findings, Standing, explain_code
from .assessment import PackAssessment
from .berms import CatchCriterion, find_narrow_berms
from .places import describe_stretch, find_open_areas, has_several_roads, list_names, name_wall
from .stack_actions import name_areas_of

_MAX_STRETCHES_NAMED = 4
_MAX_OTHERS_NAMED = 10
_MAX_LINES_NAMED = 3


class Paragraph(NamedTuple):
    """Some sentences of the findings."""

    text: str
    is_bold: bool = False
    is_heading: bool = False


class Summary:
    """The findings and the totals of an assessment.

    measure: the title of the faces' sizes where these are lengths, and otherwise empty.
    """

    def __init__(self, assessment: PackAssessment, measure: str, catch: CatchCriterion) -> None:
        self._assessment = assessment
        self._faces = assessment.counted_faces
        self._measure = tr("Length of road (m)") if assessment.strips else measure
        self._catch = catch
        self._open_areas = find_open_areas(assessment)

    def totals_table(self) -> TextTable:
        """Return the totals by class."""
        return totals.totals_table(self._faces, self._measure)

    def explain_totals(self) -> list[str]:
        """Return what must be known to compare the totals with the schedules and the panel."""
        remarks = [tr("Each share is rounded on its own.")]
        if not totals.remark_on_shares(self._faces, self._measure):
            remarks.insert(0, tr("Shares are of the area of face."))
        if self._assessment.strips:
            remarks.append(
                tr(
                    "Lengths are the sums of the stretches: along the centre line, each side on its own, and by the "
                    "worst face where faces overlap."
                )
            )
        if self._assessment.zones:
            remarks.append(tr("The totals count each face by its own class. A zone has that of its worst face."))
        return remarks

    def paragraphs(self) -> list[Paragraph]:
        """Return the findings, the gravest first."""
        if not len(self._faces):
            return [Paragraph(tr("There are no faces, so nothing was assessed."))]
        lenient_basis = basis.describe_lenient_basis(self._faces)
        about_faces = self._describe_exceeding()
        about_stacks = self._describe_stacks()
        gravest = [*about_faces, about_stacks]
        # That no bench is too steep must not head the page while the wall is.
        if about_stacks.is_bold and not (self._faces.verdict == classes.EXCEEDS).any():
            gravest = [about_stacks, Paragraph(" ".join(paragraph.text for paragraph in about_faces))]
        paragraphs = [
            *gravest,
            Paragraph(self._describe_doubtful()),
            Paragraph(self._describe_unjudged()),
            Paragraph(self._describe_unlogged()),
            Paragraph(self._describe_within()),
            Paragraph(self._describe_berms()),
            Paragraph(self._describe_basis(is_lenient=bool(lenient_basis))),
            Paragraph(lenient_basis, is_bold=True),
        ]
        return [paragraph for paragraph in paragraphs if paragraph.text]

    def _describe_exceeding(self) -> list[Paragraph]:
        faces = self._faces
        exceeds = faces.verdict == classes.EXCEEDS
        meaning = tr("β is the steepest angle at which Q-slope expects a face to stand without support.")
        if np.isnan(faces.margin).all():
            return [Paragraph(tr("No face could be compared with β."), is_bold=True), Paragraph(meaning)]
        if not exceeds.any():
            words = tr("No face that could be judged is steeper than β.")
            return [Paragraph(words, is_bold=True), Paragraph(meaning)]
        worst = totals.rows_worst_first(faces)[0]
        about_worst = tr("The worst is {name}. {verdict}.").format(
            name=faces.names[worst], verdict=verdict_with_survey(faces, worst)
        )
        details = (self._locate(exceeds), self._name_main_wall(exceeds), about_worst, meaning)
        return [
            Paragraph(self._count(tr_noop("The rock stands steeper than β on {amount}."), exceeds), is_bold=True),
            Paragraph(" ".join(filter(None, details))),
        ]

    def _describe_stacks(self) -> Paragraph:
        walls = self._assessment.walls
        if walls is None or not len(walls.stacks.lines):
            return Paragraph("")
        stacks = walls.stacks.assessed
        too_steep = np.flatnonzero(stacks.verdict == classes.EXCEEDS)
        sentences = [tr("No stack of benches that could be judged is steeper than β from toe to toe.")]
        if len(too_steep):
            words = tr("From toe to toe, the wall is steeper than β in {count} of {total} stacks of benches.")
            sentences = [words.format(count=len(too_steep), total=len(stacks))]
            if areas := name_areas_of(self._assessment, np.flatnonzero(walls.stacks.face_flags["wall_steep"])):
                sentences.append(tr("Where: {places}.").format(places=areas))
            worst = too_steep[stacks.margin[too_steep].argmin()]
            words = tr("The worst is {name}, at {angle} against a β of {beta}.")
            angle, beta = format_degrees(stacks.angle[worst]), format_degrees(stacks.beta[worst])
            sentences.append(words.format(name=stacks.names[worst], angle=angle, beta=beta))
        if count := np.isin(stacks.verdict, (classes.DOUBTFUL.code, classes.NO_VERDICT)).sum():
            sentences.append(
                tr("Stacks that are doubtful or unrated: {count} of {total}.").format(count=count, total=len(stacks))
            )
        if walls.stacks.face_flags["wall_high"].any():
            words = tr("The wall is over {high} m high in places, where a rigorous analysis is advised.")
            sentences.append(words.format(high=format_number(HIGH_SLOPE_M)))
        return Paragraph(" ".join(sentences), is_bold=bool(len(too_steep)))

    def _describe_doubtful(self) -> str:
        is_doubtful = self._faces.verdict == classes.DOUBTFUL.code
        sentences = []
        if is_doubtful.any():
            words = tr_noop("The margin is 0° or more, but doubtful, on {amount}.")
            sentences += [self._count(words, is_doubtful), self._locate(is_doubtful)]
            findings = Findings(self._assessment.faces)
            doubts: Counter[str] = Counter()
            for row in np.flatnonzero(is_doubtful).tolist():
                doubts.update(code for code, each in findings.standings(row).items() if each is Standing.DOUBT)
            for code, _ in doubts.most_common(1):
                sentences.append(tr("The commonest doubt: {sentence}").format(sentence=explain_code(code)))
        if count := self._assessment.is_doubted_by_stack.sum():
            words = tr(
                "Among them are benches that are within β themselves, but in a stack that is too steep: {count}. "
                "The layer and the panel show those in their own class."
            )
            sentences.append(words.format(count=count))
        if count := len(rows_with_waivers(self._faces)):
            sentences.append(tr("Faces that carry a waiver: {count}.").format(count=count))
        return " ".join(sentences)

    def _describe_unjudged(self) -> str:
        sentences = []
        for code, words in (
            (classes.UNRATED.code, tr_noop("Missing data leave {amount} unrated.")),
            (classes.INVALID.code, tr_noop("A value is impossible on {amount}.")),
        ):
            is_counted = self._faces.shown_class == code
            if is_counted.any():
                sentences += [self._count(words, is_counted), self._locate(is_counted)]
        if sentences:
            sentences.append(tr("Such a face has no verdict, and may be too steep."))
        return " ".join(sentences)

    def _describe_unlogged(self) -> str:
        sentences = []
        is_unlogged = self._faces.is_unlogged
        if is_unlogged.any():
            words = tr_noop("Nobody has logged {amount}, which only the survey shows.")
            sentences.append(self._count(words, is_unlogged))
        if gaps := self._assessment.gaps:
            words = tr("Along {length} m of roadside there is no face on record, and nothing was assessed.")
            sentences.append(words.format(length=format_whole(sum(gap.whole_metres for gap in gaps))))
        if sentences and self._assessment.strips:
            sentences.append(tr("The schedule of stretches gives the chainages."))
        return " ".join(sentences)

    def _describe_within(self) -> str:
        is_within = self._faces.verdict == classes.WITHIN
        if not is_within.any():
            return ""
        return self._count(tr_noop("The angle is within β, with no open doubt, on {amount}."), is_within)

    def _describe_berms(self) -> str:
        count = find_narrow_berms(self._assessment, self._catch).sum()
        if not count:
            return ""
        words = tr(
            "The berm is narrower than the catch width, {formula}, at {count} of {total} benches measured. "
            "That changes no verdict."
        )
        return words.format(
            formula=self._catch.formula, count=count, total=np.isfinite(self._assessment.berm_above).sum()
        )

    def _describe_basis(self, *, is_lenient: bool) -> str:
        in_use = basis.lines_in_use(self._faces)
        if not in_use:
            return ""
        names = (f"{tr(used.line.label)} ({used.formula})" for used in in_use)
        sentence = tr("The design basis: {lines}.").format(lines=list_names(names, _MAX_LINES_NAMED))
        return sentence if is_lenient else f"{sentence} {tr('It is no more lenient than the standard line.')}"

    def _count(self, words: str, is_counted: Mask) -> str:
        """Return the untranslated `words`, with the number, the size and the share of these faces as {amount}."""
        faces = self._faces
        sizes = []
        if self._measure and np.isfinite(faces.sizes[is_counted]).any():
            sizes.append(f"{totals.format_total(faces, faces.sizes, is_counted)}\N{NO-BREAK SPACE}m")
        areas = totals.face_areas(faces)
        if np.isfinite(areas[is_counted]).any():
            sizes.append(f"{totals.format_total(faces, areas, is_counted)}\N{NO-BREAK SPACE}m²")
        sizes.append(totals.format_share(faces, self._measure, is_counted))
        amount = tr("{count} of {total} faces ({sizes})")
        return tr(words).format(amount=amount.format(count=is_counted.sum(), total=len(faces), sizes=", ".join(sizes)))

    def _name_main_wall(self, is_counted: Mask) -> str:
        """Return the sentence that names the domain and sector with most of these faces, in a pit."""
        zones = self._assessment.zones
        if zones is None:
            return ""
        counts: Counter[str] = Counter()
        for domain, sector, rows in zip(zones.table["domain"], zones.table["sector"], zones.members):
            counts[name_wall(domain, sector)] += int(is_counted[rows].sum())
        for place, count in counts.most_common(1):
            if place and count:
                return tr("The wall with most of them ({count}): {place}.").format(count=count, place=place)
        return ""

    def _locate(self, is_counted: Mask) -> str:
        """Return the sentence that names the zones, stretches or single faces that have these faces, worst first."""
        with_road = has_several_roads(self._assessment)
        names = []
        for area in self._open_areas:
            if area.stretch and is_counted[area.rows].any():
                names.append(f"{area.name} ({describe_stretch(area.stretch, with_road=with_road)})")
            elif is_counted[area.rows].any():
                names.append(area.name)
        most = _MAX_STRETCHES_NAMED if self._assessment.strips else _MAX_OTHERS_NAMED
        return tr("Where: {places}.").format(places=list_names(names, most))

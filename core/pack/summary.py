"""A pack's findings in plain sentences: how much is wrong, where, and on what basis."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import numpy as np

from ..base.array_types import Mask
from ..base.words import format_degrees, format_number, format_whole, tr, tr_noop
from ..display.tables import TextTable
from ..method import classes, lines
from ..method.flags import HIGH_SLOPE_M
from ..report import basis, totals
from ..report.advice import advise_reader
from ..report.as_judged import typed_and_measured
from ..report.staleness import find_stale_figures, mark_stale
from ..report.waiver_table import rows_with_waivers
from ..verdict.findings import Findings, Standing, explain_code
from .assessment import PackAssessment
from .berms import CatchCriterion, find_narrow_berms
from .finding_places import locate_faces, name_main_wall
from .places import list_names, shorten_name

_MAX_NAMED = 3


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
        self._findings = Findings(assessment.faces)
        self._is_stale = find_stale_figures(self._faces)["qs_margin"]

    def totals_table(self) -> TextTable:
        """Return the totals by class. Any remark on the shares is left to `explain_totals`."""
        table = totals.totals_table(self._faces, self._measure)
        *rows, (title, _, *sums) = table.rows
        return table._replace(rows=[*rows, [title, "", *sums]])

    def explain_totals(self) -> list[str]:
        """Return what must be known to compare the totals with the schedules and the panel."""
        on_shares = totals.remark_on_shares(self._faces, self._measure).rstrip(".")
        remarks = [f"{on_shares}." if on_shares else tr("Shares are of the area of face.")]
        remarks.append(tr("Each share is rounded on its own."))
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
            Paragraph(lenient_basis, is_bold=True),
            Paragraph(self._describe_doubtful()),
            Paragraph(self._describe_stale()),
            Paragraph(self._describe_unjudged()),
            Paragraph(self._describe_unlogged()),
            Paragraph(self._describe_within()),
            Paragraph(self._describe_berms()),
            Paragraph(self._describe_basis(is_lenient=bool(lenient_basis))),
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
            if (is_open := faces.verdict != classes.WITHIN).any():
                words += " " + self._count(tr_noop("But the question is still open on {amount}."), is_open)
            return [Paragraph(words, is_bold=True), Paragraph(meaning)]
        details = (self._locate(exceeds), name_main_wall(self._assessment, exceeds), self._describe_worst(), meaning)
        return [
            Paragraph(self._count(tr_noop("The rock stands steeper than β on {amount}."), exceeds), is_bold=True),
            Paragraph(" ".join(filter(None, details))),
        ]

    def _describe_worst(self) -> str:
        faces = self._faces
        row = totals.rows_worst_first(faces)[0]
        words = tr("The worst face is {name}, which stands at {angle} against a β of {beta}, a margin of {margin}.")
        sentence = words.format(
            name=shorten_name(faces.names[row]),
            angle=format_degrees(faces.angle[row]),
            beta=format_degrees(faces.beta[row]),
            margin=mark_stale(format_degrees(faces.margin[row]), is_stale=bool(self._is_stale[row])),
        )
        typed, measured = typed_and_measured(faces, row, "angle")
        if typed and measured:
            sentence += " " + tr("Its angle is logged as {typed}, and surveyed as {measured}.").format(
                typed=typed, measured=measured
            )
        return sentence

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
            sentences.append(self._locate(walls.stacks.face_flags["wall_steep"]))
            worst = too_steep[stacks.margin[too_steep].argmin()]
            words = tr("The worst is {name}, at {angle} against a β of {beta}.")
            angle, beta = format_degrees(stacks.angle[worst]), format_degrees(stacks.beta[worst])
            sentences.append(words.format(name=stacks.names[worst], angle=angle, beta=beta))
        if count := np.isin(stacks.verdict, (classes.DOUBTFUL.code, classes.NO_VERDICT)).sum():
            words = tr("The verdict is in doubt, or missing, for {count} of {total} stacks.")
            sentences.append(words.format(count=count, total=len(stacks)))
        if names := [
            stacks.names[row] for row in totals.rows_worst_first(stacks) if "overall_steep" in stacks.flag_codes(row)
        ]:
            words = tr("From toe to crest, the wall is steeper than β at {names}.")
            sentences.append(words.format(names=list_names(names, _MAX_NAMED)))
        if walls.stacks.face_flags["wall_high"].any():
            words = tr("The wall is over {high} m high in places, where a rigorous analysis is advised.")
            sentences.append(words.format(high=format_number(HIGH_SLOPE_M)))
        return Paragraph(" ".join(filter(None, sentences)), is_bold=bool(len(too_steep)))

    def _describe_doubtful(self) -> str:
        is_doubtful = self._faces.verdict == classes.DOUBTFUL.code
        if not is_doubtful.any():
            return ""
        words = tr_noop("The margin is 0° or more, but doubtful, on {amount}.")
        sentences = [self._count(words, is_doubtful), self._locate(is_doubtful)]
        doubts: Counter[str] = Counter()
        for row in np.flatnonzero(is_doubtful).tolist():
            doubts.update(code for code, each in self._findings.standings(row).items() if each is Standing.DOUBT)
        by_stack_count = self._assessment.is_doubted_by_stack.sum()
        for code, _ in doubts.most_common(1):
            is_sole = len(doubts) == 1 and not by_stack_count
            words = tr("The reason is that {sentence}") if is_sole else tr("A common reason is that {sentence}")
            sentences.append(words.format(sentence=_as_clause(advise_reader(explain_code(code), [code]))))
        if by_stack_count:
            words = tr("For {count} of them, the bench itself is within β, but its stack is too steep.")
            sentences.append(words.format(count=by_stack_count))
        return " ".join(sentences)

    def _describe_stale(self) -> str:
        if not self._is_stale.any():
            return ""
        words = tr_noop("The figures are stale on {amount}: what they rest on has changed since they were worked out.")
        return f"{self._count(words, self._is_stale)} {self._locate(self._is_stale)}"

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
            sentences += [self._count(words, is_unlogged), tr("The totals include these.")]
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
        sentence = self._count(tr_noop("The angle is within β, with no open doubt, on {amount}."), is_within)
        rows = [row for row in rows_with_waivers(self._faces) if is_within[row]]
        if count := sum(Standing.WAIVED in self._findings.standings(row).values() for row in rows):
            sentence += " " + tr("On {count} of them, that is only because a doubt was waived.").format(count=count)
        return sentence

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
        if [(used.line, used.fos) for used in in_use] == [(lines.STANDARD, 1)] and not is_lenient:
            words = tr("The design basis is the method's standard line ({formula}), which is not lenient.")
            return words.format(formula=in_use[0].formula)
        names = (tr("“{line}” ({formula})").format(line=tr(used.line.label), formula=used.formula) for used in in_use)
        sentence = tr("The design basis is {lines}.").format(lines=list_names(names, _MAX_NAMED))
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

    def _locate(self, is_counted: Mask) -> str:
        return locate_faces(self._assessment, is_counted)


def _as_clause(sentence: str) -> str:
    """Return a sentence with a small first letter, unless it starts with a symbol such as RQD."""
    return sentence if sentence[1:2].isupper() else sentence[:1].lower() + sentence[1:]

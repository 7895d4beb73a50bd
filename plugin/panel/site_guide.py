"""The panel's guide to a site: the next thing to do, the steps, and what has changed."""

from __future__ import annotations

import html
import textwrap
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.PyQt.QtCore import QUrl, pyqtSignal
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QPushButton, QSizePolicy, QTextBrowser

from ...core.base.words import tr, tr_noop
from ...core.site.steps import NextAction, Progress, Step, next_step
from ..gui.common.dialog import wrapping_label
from ..gui.common.messages import showing_errors
from ..gui.site import commands
from ..gui.site.keeper import SiteKeeper

if TYPE_CHECKING:
    from ...core.site.changes import Change
    from ...site.review import SiteReview

# The title of each action, and its command. The panel itself shows faces.
_ACTIONS: dict[NextAction, tuple[str, Callable[[Any], object] | None]] = {
    NextAction.UPDATE: (tr_noop("Update"), commands.update_site),
    NextAction.SAVE: (tr_noop("Save edits"), commands.save_edits),
    NextAction.SOURCES: (tr_noop("Sources…"), commands.change_sources),
    NextAction.DRAW_DOMAIN: (tr_noop("Draw a domain"), commands.draw_domain),
    NextAction.SHOW_FACES: (tr_noop("Show"), None),
    NextAction.SETTLE: (tr_noop("Choose…"), commands.settle_conflicts),
    NextAction.SHOW_UNPLACED: (tr_noop("Show"), commands.show_unplaced),
    NextAction.SHOW_STACKS: (tr_noop("Show"), partial(commands.show_table, table="stacks")),
    NextAction.PACK: (tr_noop("Approval pack…"), commands.issue_pack),
}
_MARK_COLOURS = {Progress.DONE: "#2c7a4b", Progress.TO_DO: "#1f6fa8", Progress.NOTED: "#c42d1a"}
_WARNINGS = "warnings"  # the name of their place on the page
_MOST_CHANGES_LISTED = 200
_LONGEST_SENTENCE = 250  # characters


class NextStepBar(QFrame):
    """One sentence and one button, below the panel's tabs."""

    taken = pyqtSignal(object)  # the Step

    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.sentence = wrapping_label("")
        self.sentence.setStyleSheet("font-weight: bold")
        self._step = Step(Progress.DONE, "")
        # A long path in an error must not widen the panel.
        self.sentence.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.button = QPushButton()
        self.button.clicked.connect(lambda: self.taken.emit(self._step))
        layout = QHBoxLayout(self)
        layout.addWidget(self.sentence, 1)
        layout.addWidget(self.button)

    def show_site(self, keeper: SiteKeeper | None) -> None:
        """Show what is next on a site, or nothing."""
        self.setVisible(keeper is not None)
        if keeper is None:
            return
        self._step = _interruption(keeper) or next_step(keeper.review.steps if keeper.review else ())
        self.sentence.setText(textwrap.shorten(self._step.sentence, _LONGEST_SENTENCE, placeholder="…"))
        self.sentence.setToolTip(html.escape(self._step.sentence))
        self.button.setVisible(self._step.action in _ACTIONS)
        if self._step.action in _ACTIONS:
            self.button.setText(tr(_ACTIONS[self._step.action][0]))


class SitePage(QTextBrowser):
    """The tab with a site's steps, changes and warnings."""

    taken = pyqtSignal(object)  # a Step

    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.anchorClicked.connect(self._follow_link)
        self._review: SiteReview | None = None
        # What each link does, by its number
        self._links: list[Step] = []

    def show_site(self, review: SiteReview | None) -> None:
        """Show a site as it was last read. The page stays scrolled to where it was."""
        if review is self._review:
            return
        self._review = review
        self._links = []
        scroll_position = self.verticalScrollBar().value()
        self.setHtml(self._as_html(review) if review else "")
        self.verticalScrollBar().setValue(scroll_position)

    def _as_html(self, review: SiteReview) -> str:
        rows = list(map(self._step_as_html, review.steps))
        if review.warnings:
            sentence = tr("Warnings of the last update: {count}.").format(count=len(review.warnings))
            link = f"<a href='#{_WARNINGS}'>{html.escape(tr('Show'))}</a>"
            rows.append(_as_row(Step(Progress.NOTED, sentence), link))
        page = f"<table cellspacing='4'>{''.join(rows)}</table>"
        page += self._changes_as_html(tr("Changed by the last update: {count}"), review.changes, review)
        if review.last_pack and review.changes_since_pack != review.changes:
            title = tr("Changed since the last pack: {count}")
            page += self._changes_as_html(title, review.changes_since_pack, review)
        if review.warnings:
            page += f"<a name='{_WARNINGS}'></a>" + _as_section(tr("Warnings"), list(map(html.escape, review.warnings)))
        return page

    def _step_as_html(self, step: Step) -> str:
        return _as_row(step, self._link(tr(_ACTIONS[step.action][0]), step) if step.action in _ACTIONS else "")

    def _changes_as_html(self, title: str, changes: Sequence[Change], review: SiteReview) -> str:
        from ...core.site.changes import describe_change

        lines = []
        for change in changes[:_MOST_CHANGES_LISTED]:
            line = html.escape(describe_change(change))
            if change.name in review.ids_by_name:
                step = Step(Progress.NOTED, "", NextAction.SHOW_FACES, [review.ids_by_name[change.name]])
                line = line.replace(html.escape(change.name), self._link(change.name, step), 1)
            lines.append(line)
        if len(changes) > _MOST_CHANGES_LISTED:
            lines.append(tr("… and {count} more.").format(count=len(changes) - _MOST_CHANGES_LISTED))
        return _as_section(title.format(count=len(changes)), lines) if changes else ""

    def _link(self, text: str, step: Step) -> str:
        self._links.append(step)
        return f"<a href='#{len(self._links) - 1}'>{html.escape(text)}</a>"

    def _follow_link(self, link: QUrl) -> None:
        if link.fragment() == _WARNINGS:
            self.scrollToAnchor(_WARNINGS)
        else:
            self.taken.emit(self._links[int(link.fragment())])


def run_step(iface: Any, step: Step) -> None:
    """Run the command of a step, and show any refusal in the message bar."""
    with showing_errors(iface):
        if command := _ACTIONS[step.action][1]:
            command(iface)


def _interruption(keeper: SiteKeeper) -> Step | None:
    """Return what comes before the site's own steps, if anything does."""
    for edit in keeper.edits_in_the_way():
        if edit.unsaved:
            words = tr("“{layer}” has unsaved edits. Saving them updates the site.")
        else:
            words = tr("“{layer}” is being edited in a transaction. The site can't be updated until that ends.")
        return Step(Progress.TO_DO, words.format(layer=edit.name), NextAction.SAVE)
    if keeper.update_run:
        return Step(Progress.TO_DO, tr("Updating… Until that ends, the map shows the earlier results."))
    if keeper.update_error:
        return Step(Progress.TO_DO, keeper.update_error, NextAction.SOURCES)
    if keeper.review is None:
        return Step(Progress.TO_DO, keeper.read_error or tr("Reading “{layer}”…").format(layer=keeper.path.name))
    return None


def _as_row(step: Step, link: str) -> str:
    mark = f"<b style='color: {_MARK_COLOURS[step.progress]}'>{step.progress.value}</b>"
    return f"<tr><td align='center'>{mark}</td><td>{html.escape(step.sentence)} {link}</td></tr>"


def _as_section(title: str, lines: Sequence[str]) -> str:
    return f"<h4>{html.escape(title)}</h4>" + "".join(f"<p style='margin: 3px 0'>{line}</p>" for line in lines)

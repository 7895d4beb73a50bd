"""What the reader can't tell from a table, and the answers that the user can give."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from enum import Enum
from typing import NamedTuple

from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from .choices import as_choice_text


class Unanswered(Enum):
    """What a script does with a question. The preview wants an answer to every one."""

    REFUSES = "the figures may be wrong, so nothing is written"
    DOUBTS = "the faces that would be worse under the other reading are doubtful"
    WARNS = "no face looks safer for it"


class Answer(NamedTuple):
    """One way to settle a question: its words, and what it chooses for each header."""

    label: str
    choices: Mapping[str, str]


class Question(NamedTuple):
    """Something in question. The sentence is translated, and `columns` are the headers that it is about."""

    sentence: str
    columns: tuple[str, ...]
    answers: tuple[Answer, ...]
    unanswered: Unanswered = Unanswered.REFUSES

    def as_message(self, parameter: str = "COLUMNS") -> str:
        """Return the question with the text of each answer, as the `parameter` of a script takes it."""
        if not self.answers:
            return self.sentence
        texts = (f"“{as_choice_text(answer.choices)}” ({answer.label})" for answer in self.answers)
        template = tr("{question} Answer in {parameter} with {answers}.")
        return template.format(question=self.sentence, parameter=parameter, answers=f" {tr('or')} ".join(texts))


def read_as(header: str, target: str, title: str) -> Answer:
    """Return the answer that reads a column as `target`, which the user knows as `title`."""
    return Answer(tr("“{column}” is {field}").format(column=header, field=title), {header: target})


def leave_unread(*headers: str) -> Answer:
    """Return the answer that only carries these columns along."""
    return Answer(tr("do not read {columns}").format(columns=quote_headers(headers)), dict.fromkeys(headers, ""))


def quote_headers(headers: Iterable[str]) -> str:
    """Return headers as a list for a message."""
    return ", ".join(f"“{header}”" for header in headers)


def raise_or_warn(
    questions: Sequence[Question], listener: Listener, *, strict: bool = False, parameter: str = "COLUMNS"
) -> None:
    """Deal with questions that nobody is there to answer. With `strict`, those that leave a doubt refuse too."""
    refusing = (Unanswered.REFUSES, Unanswered.DOUBTS) if strict else (Unanswered.REFUSES,)
    refusals = [question.as_message(parameter) for question in questions if question.unanswered in refusing]
    if refusals:
        hint = tr("In QGIS, the preview takes the answer too: in the Q-slope menu, or a site's “Sources and settings”.")
        raise QslopeError("\n".join((*dict.fromkeys(refusals), hint)))
    for message in dict.fromkeys(question.as_message(parameter) for question in questions):
        listener.warn(message)

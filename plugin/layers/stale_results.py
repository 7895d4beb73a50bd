"""Telling the user which results of tools are stale, and which tool to run."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping

from ...core.base.flag_text import split_flags
from ...core.base.words import tr
from ...core.verdict.findings import explain_code
from ...core.verdict.stamps import SUBJECTS

_SUBJECT_OF_FLAG = {subject.stale_flag: code for code, subject in SUBJECTS.items()}


def count_stale(flag_texts: Iterable[object]) -> Counter[str]:
    """Return on how many faces each subject is stale, from their fresh `qs_flags`."""
    counts: Counter[str] = Counter()
    for text, count in Counter(flag_texts).items():
        for flag in split_flags(text):
            if flag in _SUBJECT_OF_FLAG:
                counts[_SUBJECT_OF_FLAG[flag]] += count
    return counts


def describe_stale(counts: Mapping[str, int]) -> list[str]:
    """Return a sentence for each stale subject, in the order in which to run their tools."""
    sentences = []
    for code, subject in SUBJECTS.items():
        if counts.get(code):
            words = tr("Stale faces: {count}. {cause_and_cure}")
            sentences.append(words.format(count=counts[code], cause_and_cure=explain_code(subject.stale_flag)))
    return sentences

"""The engineer's conclusions in the printed findings."""

import re

import pdfs
import pytest
from cases import UNIT
from layers import memory, run

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.mark.parametrize(("count", "page_count"), [(350, 1), (1000, 2)])
def test_long_conclusions_are_printed_whole_and_as_typed(tmp_path, count, page_count):
    words = [f"w{number:04d}" for number in range(count)]
    typed = "[% 1+1 %] <b>$x$</b>\n\n" + " ".join(words)
    path = tmp_path / "pack.pdf"
    run("report", INPUT=memory([UNIT], "None"), OUTPUT=path, CONCLUSIONS=typed, NEXT_REVIEW="2099-06-30")
    findings = [page for page in pdfs.pages(path) if page.strip().startswith("Findings")]
    assert len(findings) == page_count
    assert sorted(re.findall(r"w\d{4}", " ".join(findings))) == words
    assert "[% 1+1 %] <b>$x$</b>" in findings[0]
    assert "Next review: 2099-06-30." in findings[-1]

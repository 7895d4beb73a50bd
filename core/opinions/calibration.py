"""What a layer's outcomes say, for the web page, the panel and the approval pack."""

from __future__ import annotations

import base64
import html
from collections.abc import Callable

from ..base.errors import QslopeError
from ..base.words import tr
from ..display.tables import as_html_paragraph, table_as_html
from ..fields.face_table import FaceTable
from ..method import lines
from .outcomes import collect_outcomes, hit_rates_table, misses_table
from .site_line import SiteLine, fit_line, steeper_than_standard

_STYLE = (
    "body{font:15px sans-serif;max-width:54em;margin:2em auto;padding:0 1em}"
    "td{border-bottom:1px solid #ccc;padding:3px 8px}img{max-width:100%}"
)
# How many faces a cell of the table of misses names
_MAX_NAMES_IN_BRIEF = 10
_MAX_NAMES_IN_FULL = 1000


class Calibration:
    """A layer's outcomes, with the site line that was fitted to them or the reason why none was.

    pof: the probability of failure on the site line, in percent.
    progress: takes the share of the work that is done. Without one, the site line has no intervals.
    """

    def __init__(
        self, faces: FaceTable, pof: float = lines.DEFAULT_POF, progress: Callable[[float], None] | None = None
    ) -> None:
        self.outcomes = collect_outcomes(faces)
        self.site_line: SiteLine | None = None
        self.refusal = ""
        try:
            self.site_line = fit_line(self.outcomes, pof, progress)
        except QslopeError as error:
            self.refusal = tr("No line was fitted. {cause}").format(cause=error)

    @property
    def count_sentences(self) -> list[str]:
        """Sentences on how many faces have an outcome, and which were left out."""
        words = tr("Faces with an outcome: {count}, of which {unwanted} are unwanted (failed or quasi-stable).")
        return [
            words.format(count=len(self.outcomes.angle), unwanted=self.outcomes.unwanted.sum()),
            *self.outcomes.left_out,
        ]

    @property
    def warning(self) -> str:
        """A sentence on where the site line is steeper than the standard one, or empty text."""
        if not self.site_line:
            return ""
        return steeper_than_standard(self.site_line.line.slope, self.site_line.line.base)

    @property
    def verdict_sentences(self) -> list[str]:
        """Sentences that give the site line and its limits, or the reason why there is none."""
        if not self.site_line:
            return [self.refusal]
        sentences = self.site_line.in_words()
        if self.warning:
            sentences.append(f"▲ {self.warning}")
        limits = tr("It holds only if failed and stable faces were logged alike. It changes no β unless it is adopted.")
        return [*sentences, limits]

    def as_html(self, *, brief: bool = False) -> str:
        """Return the counts, the misses, the hit rates and the site line. `brief` gives fewer names and no heights."""
        max_names = _MAX_NAMES_IN_BRIEF if brief else _MAX_NAMES_IN_FULL
        parts = [
            as_html_paragraph(self.count_sentences),
            _format_heading(tr("Faces that each line got wrong")),
            table_as_html(misses_table(self.outcomes, max_names)),
            _format_heading(tr("Hit rates")),
            table_as_html(hit_rates_table(self.outcomes, by_height=not brief)),
            _format_heading(tr("Site line")),
            as_html_paragraph(self.verdict_sentences),
        ]
        return "".join(parts)

    def as_web_page(self, layer_name: str, chart_svg: bytes | None) -> str:
        """Return a web page that needs no other file."""
        title = html.escape(tr("Observed outcomes: {layer}").format(layer=layer_name))
        picture = ""
        if chart_svg:
            source = f"data:image/svg+xml;base64,{base64.b64encode(chart_svg).decode()}"
            picture = f'<img alt="{html.escape(tr("Q-slope chart"))}" src="{source}">'
        head = f'<head><meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style></head>'
        return f"<!DOCTYPE html>\n<html>{head}\n<body><h2>{title}</h2>\n{self.as_html()}\n{picture}</body></html>\n"


def _format_heading(text: str) -> str:
    return f"<h3>{html.escape(text)}</h3>"

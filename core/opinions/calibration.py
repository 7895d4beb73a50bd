"""What a layer's outcomes say, for the web page, the panel and the approval pack."""

from __future__ import annotations

import base64
import html
from collections.abc import Callable

from ..base.errors import QslopeError
from ..base.words import tr
from ..display.tables import as_html, paragraphs
from ..fields.face_table import FaceTable
from ..method import lines
from .outcomes import collect_outcomes, hit_rates_table, misses_table
from .site_line import SiteLine, fit_line, steeper_than_standard

_STYLE = (
    "body{font:15px sans-serif;max-width:54em;margin:2em auto;padding:0 1em}"
    "td{border-bottom:1px solid #ccc;padding:3px 8px}img{max-width:100%}"
)


class Calibration:
    """`fitted` has its intervals only with a `progress`."""

    def __init__(
        self, faces: FaceTable, pof: float = lines.DEFAULT_POF, progress: Callable[[float], None] | None = None
    ) -> None:
        self.seen, self.refusal = collect_outcomes(faces), ""
        self.fitted: SiteLine | None = None
        try:
            self.fitted = fit_line(self.seen, pof, progress)
        except QslopeError as error:
            self.refusal = tr("No line was fitted. {cause}").format(cause=error)

    @property
    def counted(self) -> list[str]:
        words = tr("Faces with an outcome: {count}, of which {unwanted} are unwanted (failed or quasi-stable).")
        return [words.format(count=len(self.seen.angle), unwanted=self.seen.unwanted.sum()), *self.seen.left_out]

    @property
    def warning(self) -> str:
        return steeper_than_standard(*self.fitted.line[1:3]) if self.fitted else ""

    @property
    def verdict(self) -> list[str]:
        if not self.fitted:
            return [self.refusal]
        limits = tr("It holds only if failed and stable faces were logged alike. It changes no β unless it is adopted.")
        return [*self.fitted.in_words(), *[f"▲ {self.warning}"] * bool(self.warning), limits]

    def as_html(self, *, brief: bool = False) -> str:
        parts = [paragraphs(self.counted), f"<h3>{html.escape(tr('Faces that each line got wrong'))}</h3>"]
        parts.append(as_html(misses_table(self.seen, 10 if brief else 1000)))
        parts += [f"<h3>{html.escape(tr('Hit rates'))}</h3>", as_html(hit_rates_table(self.seen, by_height=not brief))]
        return "".join([*parts, f"<h3>{html.escape(tr('Site line'))}</h3>", paragraphs(self.verdict)])

    def page(self, layer: str, chart: bytes | None) -> str:
        """A web page that needs no other file. `chart` is an SVG."""
        title = html.escape(tr("Observed outcomes: {layer}").format(layer=layer))
        source = f"data:image/svg+xml;base64,{base64.b64encode(chart or b'').decode()}"
        picture = f'<img alt="{html.escape(tr("Q-slope chart"))}" src="{source}">' * bool(chart)
        head = f'<head><meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style></head>'
        return f"<!DOCTYPE html>\n<html>{head}\n<body><h2>{title}</h2>\n{self.as_html()}\n{picture}</body></html>\n"

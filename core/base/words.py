"""Translation without Qt. `scripts/catalogue.py` collects the literals given to `tr` and `tr_noop`."""

from __future__ import annotations

import math
from collections.abc import Callable

CONTEXT = "Qslope"

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str] | None) -> None:
    """Send every later `tr` through `translate`; None goes back to English."""
    global _translate
    _translate = translate or str


def tr(text: str) -> str:
    """Return `text` in the user's language."""
    return _translate(text)


def tr_noop(text: str) -> str:
    """Mark a literal in a table for translation. Whoever shows it passes it to `tr`."""
    return text


def format_number(value: float) -> str:
    """Return a number as people write it: 2.5, 12, −8.5."""
    return f"{value:.10g}".replace("-", "−")


def format_range(low: float, high: float) -> str:
    """Return one value, or the two ends of a range."""
    return format_number(low) if low == high else f"{format_number(low)}–{format_number(high)}"


def format_degrees(value: float, *, signed: bool = False) -> str:
    """Return an angle to a tenth of a degree, or a dash for NaN. With `signed`, a positive one has a plus."""
    if math.isnan(value):
        return "–"
    sign = "+" if signed and value else ""
    # Adding 0 turns −0.0 into 0.0.
    return f"{value + 0.0:{sign}.1f}°".replace("-", "−")


def format_significant(value: float, count: int = 3) -> str:
    """Return a number to `count` significant figures, or a dash for NaN."""
    return "–" if math.isnan(value) else format_number(float(f"{value:.{count}g}"))


def format_whole(value: float) -> str:
    """Return a whole number with a space between thousands: a comma or a point would mean decimals to someone."""
    return "–" if math.isnan(value) else f"{value:,.0f}".replace(",", "\N{NO-BREAK SPACE}")


def format_span_of_degrees(low: float, high: float) -> str:
    """Return the two ends of a span of angles, such as "48.2–55.0°", or one if they print alike."""
    first, last = format_degrees(low), format_degrees(high)
    return last if first == last else f"{first[:-1]}–{last}"


def format_percent(percent: float) -> str:
    """Return a whole percentage that is 0% only for none and 100% only for all, or a dash for NaN."""
    if math.isnan(percent):
        return "–"
    if 0 < percent < 1:
        return "<1%"
    return ">99%" if 99 < percent < 100 else f"{percent:.0f}%"

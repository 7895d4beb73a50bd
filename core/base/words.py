"""Translation without Qt. `scripts/catalogue.py` collects the literals given to `tr` and `tr_noop`."""

from __future__ import annotations

from collections.abc import Callable

CONTEXT = "Qslope"

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str] | None) -> None:
    """Send every later `tr` through `translate`; None goes back to English."""
    global _translate
    _translate = translate or str


def tr(text: str) -> str:
    """`text` in the user's language."""
    return _translate(text)


def tr_noop(text: str) -> str:
    """Mark a literal in a table for translation. Whoever shows it passes it to `tr`."""
    return text


def format_number(value: float) -> str:
    """A number as people write it: 2.5, 12, −8.5."""
    return f"{value:.10g}".replace("-", "−")


def format_range(low: float, high: float) -> str:
    """One value, or the two ends of a range."""
    return format_number(low) if low == high else f"{format_number(low)}–{format_number(high)}"


def format_degrees(value: float, *, signed: bool = False) -> str:
    """To a tenth, or a dash where there is none."""
    return "–" if value != value else f"{value + 0.0:{'+' * bool(signed and value)}.1f}°".replace("-", "−")


def format_significant(value: float, count: int = 3) -> str:
    """To so many significant figures, or a dash where there is none."""
    return "–" if value != value else format_number(float(f"{value:.{count}g}"))


def format_whole(value: float) -> str:
    """A whole number, with a space between thousands: a comma or a point would mean decimals to someone."""
    return "–" if value != value else f"{value:,.0f}".replace(",", "\N{NO-BREAK SPACE}")

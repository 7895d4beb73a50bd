"""Translation without Qt. `scripts/catalogue.py` collects the literals given to `tr` and `later`."""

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


def later(text: str) -> str:
    """Mark a literal in a table for translation. Whoever shows it passes it to `tr`."""
    return text


def plain(value: float) -> str:
    """A number as people write it: 2.5, 12, −8.5."""
    return f"{value:.10g}".replace("-", "−")


def span(low: float, high: float) -> str:
    """One value, or the two ends of a range."""
    return plain(low) if low == high else f"{plain(low)}–{plain(high)}"


def degrees(value: float, *, signed: bool = False) -> str:
    """To a tenth, or a dash where there is none."""
    return "–" if value != value else f"{value + 0.0:{'+' * bool(signed and value)}.1f}°".replace("-", "−")


def figures(value: float, count: int = 3) -> str:
    """To so many significant figures, or a dash where there is none."""
    return "–" if value != value else plain(float(f"{value:.{count}g}"))


def grouped(value: float) -> str:
    """A whole number, with a space between thousands: a comma or a point would mean decimals to someone."""
    return "–" if value != value else f"{value:,.0f}".replace(",", "\N{NO-BREAK SPACE}")

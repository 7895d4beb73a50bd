"""Write docs/reference.md and docs/doubts.md from the code."""

from collections.abc import Iterable, Sequence

import headless
from checkout import ROOT

PAGE = ROOT / "docs" / "reference.md"
DOUBTS_PAGE = ROOT / "docs" / "doubts.md"
# What the doubts in each field of flags are about
DOUBT_SUBJECTS = {
    "qs_flags": "The margin may be negative",
    "m_flags": "The survey or design may read too flat or too low",
    "d_flags": "The domains leave the rock in question",
    "z_flags": "The wall is worse than its benches",
    "x_flags": "A plane may slide",
    "i_flags": "The logging sheet is in question",
    "s_flags": "The site is in question",
}


def table(titles: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (titles, ["---"] * len(titles), *rows))


def algorithms() -> list[str]:
    from qgis.core import QgsApplication

    parts = ["## Algorithms"]
    for each in QgsApplication.processingRegistry().providerById("qslope").algorithms():
        rows = ((f"`{p.name()}`", f"{p.description()}. {p.help()}") for p in each.parameterDefinitions())
        parts += [
            f"### `{each.id()}`: {each.displayName()}",
            each.shortHelpString(),
            table(("Parameter", "Meaning"), rows),
        ]
    return parts


def flags_by_field() -> dict[str, Sequence[str]]:
    from qslope.core.fields import tool_flags
    from qslope.core.method import flags
    from qslope.core.verdict.judging import VERDICT_FLAGS

    return {"qs_flags": (*flags.WARNINGS, *VERDICT_FLAGS), **tool_flags.FLAGS}


def doubts_page() -> str:
    from qslope.core.verdict.findings import explain_code, explain_remedy
    from qslope.core.verdict.kinds import DOUBTS

    def remedy(code: str) -> str:
        words = explain_remedy(code) or "In a site, an update does that."
        return words if DOUBTS[code].can_be_waived else f"{words} It can't be waived."

    parts = [
        "# Doubts, and what to do about each",
        "A face is [doubtful](verdict.md) while its margin is 0° or more and one of these is open. Remove the cause, "
        "or [waive the doubt](verdict.md#settle-a-doubt) with your reason. The code is for tables and scripts.",
    ]
    for field, codes in flags_by_field().items():
        if rows := [(explain_code(code), remedy(code), f"`{code}`") for code in codes if code in DOUBTS]:
            parts += [f"## {DOUBT_SUBJECTS[field]}", table(("The doubt", "What to do", "Code"), rows)]
    return "\n\n".join([*parts, "`make generated` writes this page from the code."]) + "\n"


def method() -> list[str]:
    from qslope.core.base.words import format_range
    from qslope.core.fields import schema, tool_fields
    from qslope.core.method import classes
    from qslope.core.method.inputs import INPUTS, RATINGS
    from qslope.core.verdict.findings import explain_code
    from qslope.core.verdict.kinds import DOUBTS

    ends = {name for each in RATINGS.values() for name in (each.to, each.cls)}
    fields = (
        (f"`{name}`", field.title, INPUTS[name].accepted_values if name in INPUTS else field.kind.value)
        for name, field in {**schema.FIELDS, **tool_fields.FIELDS}.items()
        if name not in ends
    )

    def flag_row(code: str) -> tuple[str, str]:
        return f"`{code}`", "A [doubt](doubts.md)" if code in DOUBTS else explain_code(code)

    parts = [
        "## Fields",
        f"Schema version {schema.VERSION}. Each rating also has `_to`, the far end of a range, and `_cls`, its class.",
        table(("Field", "Meaning", "Holds"), fields),
        "## Classes",
        table(
            ("`qs_class`", "Meaning"),
            ((f"`{code}`", classes.describe_margins(each)) for code, each in classes.CLASSES.items()),
        ),
        "## Flags",
        "`missing:FIELD` and `invalid:FIELD` say why a face has no result. Each of the others is a note, or a doubt.",
        *(table((f"`{name}`", "Meaning"), map(flag_row, codes)) for name, codes in flags_by_field().items()),
        "## Rating tables",
        "The values are those of Bar & Barton (2017), Tables 1 to 9. Read the paper for the full descriptions.",
    ]
    for rows in dict.fromkeys(each.rows for each in RATINGS.values()):
        names = ", ".join(f"`{each.cls}`" for each in RATINGS.values() if each.rows == rows)
        parts.append(
            table(
                (names, "Description", "Value"),
                ((f"`{r.code}`", r.description, format_range(r.low, r.high)) for r in rows),
            )
        )
    return parts


def page() -> str:
    return (
        "\n\n".join(["# Reference", "`make generated` writes this page from the code.", *algorithms(), *method()])
        + "\n"
    )


if __name__ == "__main__":
    headless.start()
    PAGE.write_text(page(), encoding="utf-8")
    DOUBTS_PAGE.write_text(doubts_page(), encoding="utf-8")
    headless.stop()

"""Write docs/reference.md from the code."""

from collections.abc import Iterable, Sequence

import headless
from checkout import ROOT

PAGE = ROOT / "docs" / "reference.md"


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


def method() -> list[str]:
    from qslope.core.base.words import format_range
    from qslope.core.fields import schema, tool_fields, tool_flags
    from qslope.core.method import classes, flags
    from qslope.core.method.inputs import INPUTS, RATINGS
    from qslope.core.verdict.findings import explain_code, explain_remedy
    from qslope.core.verdict.judging import VERDICT_FLAGS
    from qslope.core.verdict.kinds import DOUBTS

    ends = {name for each in RATINGS.values() for name in (each.to, each.cls)}
    fields = (
        (f"`{name}`", field.title, INPUTS[name].accepted_values if name in INPUTS else field.kind.value)
        for name, field in {**schema.FIELDS, **tool_fields.FIELDS}.items()
        if name not in ends
    )
    flags_by_field = {"qs_flags": (*flags.WARNINGS, *VERDICT_FLAGS), **tool_flags.FLAGS}

    def flag_row(code: str) -> tuple[str, str, str]:
        return f"`{code}`", explain_code(code), f"Yes. {explain_remedy(code)}".strip() if code in DOUBTS else "No"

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
        "`missing:FIELD` and `invalid:FIELD` say why a face has no result. Each of the others is a note, or a "
        "[doubt](verdict.md) that comes with what to do about it.",
        *(table((f"`{name}`", "Meaning", "Doubt"), map(flag_row, codes)) for name, codes in flags_by_field.items()),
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
    headless.stop()

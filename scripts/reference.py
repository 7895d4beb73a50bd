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

    ends = {name for each in RATINGS.values() for name in (each.to, each.cls)}
    fields = (
        (f"`{name}`", field.title, INPUTS[name].accepted_values if name in INPUTS else field.kind.value)
        for name, field in {**schema.FIELDS, **tool_fields.FIELDS}.items()
        if name not in ends
    )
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
        "`missing:FIELD` and `invalid:FIELD` say why a face has no result. The others are warnings.",
        table(("`qs_flags`", "Meaning"), ((f"`{code}`", flags.explain_warning(code)) for code in flags.WARNINGS)),
        *(
            table((f"`{name}`", "Meaning"), ((f"`{code}`", tool_flags.explain_flag(code)) for code in codes))
            for name, codes in tool_flags.FLAGS.items()
        ),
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

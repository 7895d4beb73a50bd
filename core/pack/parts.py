"""The parts that follow a pack's cover."""

from enum import Enum

from ..base.words import tr_noop


class Part(Enum):
    """A part, with its title. They are printed in this order."""

    FINDINGS = tr_noop("Findings")
    ACTIONS = tr_noop("Actions")
    WARNINGS = tr_noop("Doubts and warnings")
    CHANGES = tr_noop("Changes")
    PLANS = tr_noop("Plans")
    ELEVATIONS = tr_noop("Elevations")
    DESIGN_TABLE = tr_noop("Design table")
    SECTIONS = tr_noop("Sections")
    SCHEDULES = tr_noop("Schedules")
    FACE_SHEETS = tr_noop("Face sheets")
    OUTCOMES = tr_noop("Outcomes")
    RECORD = tr_noop("Record")


# Those that can be left out: not the warnings. Scripts give one by its number, so only add at the end.
OPTIONAL_PARTS = [part for part in Part if part is not Part.WARNINGS]
# What the Contents says of each
SUBJECT_OF_PART = {
    Part.FINDINGS: tr_noop("What is too steep, in doubt or unrated, and where"),
    Part.ACTIONS: tr_noop("What can be done about it, worst first"),
    Part.WARNINGS: tr_noop("What speaks against the results, by number"),
    Part.CHANGES: tr_noop("The verdicts that have changed since the last revision"),
    Part.PLANS: tr_noop("The faces from above"),
    Part.ELEVATIONS: tr_noop("The faces from the front"),
    Part.DESIGN_TABLE: tr_noop("Ratings and β beside the angles, benches and berms"),
    Part.SECTIONS: tr_noop("The ground beside β, where it governs"),
    Part.SCHEDULES: tr_noop("Every face with its verdict"),
    Part.FACE_SHEETS: tr_noop("The ratings, and the equations with their numbers"),
    Part.OUTCOMES: tr_noop("The method beside what was seen on site"),
    Part.RECORD: tr_noop("Sources, waivers, the method and its limits"),
}

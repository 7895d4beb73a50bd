"""The parameters by which a layer's own columns become inputs."""

from __future__ import annotations

from qgis.core import QgsFields, QgsProcessingContext, QgsProcessingParameterBoolean

from ....core.base.words import tr
from ....core.sheets import doubts, headers
from ....core.sheets.columns import is_input
from ....core.sheets.targets import describe_match, target_title
from ...layers.matching import find_doubtful_columns, propose_matches
from .base import Algorithm, Parameters
from .log import Log


def add_matching(algorithm: Algorithm) -> None:
    """Add the parameters `MATCH` and `COLUMNS`."""
    algorithm.add(
        QgsProcessingParameterBoolean("MATCH", tr("Recognise columns such as “RQD (%)” or “Slope angle”"), False),
        tr("Copies them into the Q-slope fields; the log says which. The columns themselves stay as they are."),
    )
    algorithm.add_columns()


def chosen_matches(
    algorithm: Algorithm, fields: QgsFields, parameters: Parameters, context: QgsProcessingContext, log: Log
) -> dict[str, headers.Match]:
    """Return the layer's own columns that are to be read as inputs, and log them and those in doubt."""
    chosen = headers.parse_choices(algorithm.parameterAsString(parameters, "COLUMNS", context), fields.names())
    if algorithm.parameterAsBoolean(parameters, "MATCH", context):
        matches = headers.match_all({**propose_matches(fields), **chosen}, chosen)
    else:
        matches = headers.match_all(chosen, chosen)
        message = tr("The column “{column}” looks like {name} but is not read. Turn on “Recognise columns” if it is.")
        for column, match in propose_matches(fields).items():
            if column not in chosen and is_input(match.field):
                log.warn(message.format(column=column, name=target_title(match.field)))
    for column, possible_fields in find_doubtful_columns(fields, matches).items():
        if column not in chosen:
            log.warn(str(doubts.unsure_column_error(column, possible_fields)))
    for column, match in matches.items():
        log.info(describe_match(column, match))
    return matches

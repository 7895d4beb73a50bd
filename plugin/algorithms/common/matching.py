"""The parameters by which a layer's own columns become inputs."""

from __future__ import annotations

from qgis.core import QgsFields, QgsProcessingContext, QgsProcessingParameterBoolean

from ....core.base.words import tr
from ....core.sheets import doubts, headers
from ....core.sheets.columns import is_input
from ...layers.matching import find_doubtful_columns, propose_matches
from .base import Algorithm, Log, Parameters


def add_matching(algorithm: Algorithm) -> None:
    algorithm.add(
        QgsProcessingParameterBoolean("MATCH", tr("Recognise columns such as “RQD (%)” or “Slope angle”"), False),
        tr("Copies them into the Q-slope fields; the log says which. The columns themselves stay as they are."),
    )
    algorithm.add_columns()


def chosen_matches(
    algorithm: Algorithm, held: QgsFields, parameters: Parameters, context: QgsProcessingContext, log: Log
) -> dict[str, headers.Match]:
    chosen = headers.parse_choices(algorithm.parameterAsString(parameters, "COLUMNS", context), held.names())
    if algorithm.parameterAsBoolean(parameters, "MATCH", context):
        found = headers.match_all({**propose_matches(held), **chosen}, chosen)
    else:
        found = headers.match_all(chosen, chosen)
        unread = {
            own: match for own, match in propose_matches(held).items() if own not in chosen and is_input(match.field)
        }
        for own, match in unread.items():
            words = tr("The column “{column}” looks like {name} but is not read. Turn on “Recognise columns” if it is.")
            log.warn(words.format(column=own, name=match.field))
    for own, may in find_doubtful_columns(held, found).items():
        if own not in chosen:
            log.warn(str(doubts.unsure_column_error(own, may)))
    for own, match in found.items():
        log.info(headers.describe_match(own, match))
    return found

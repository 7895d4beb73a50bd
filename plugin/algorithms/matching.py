"""The parameters by which a layer's own columns become inputs."""

from __future__ import annotations

from qgis.core import QgsFields, QgsProcessingContext, QgsProcessingParameterBoolean

from ...core.sheets import doubts, headers
from ...core.sheets.columns import is_input
from ...core.words import tr
from ..layers.matching import doubtful, proposed
from .base import Algorithm, Log, Parameters


def add_matching(algorithm: Algorithm) -> None:
    algorithm.add(
        QgsProcessingParameterBoolean("MATCH", tr("Recognise columns such as “RQD (%)” or “Slope angle”"), False),
        tr("Copies them into the Q-slope fields; the log says which. The columns themselves stay as they are."),
    )
    algorithm.add_columns()


def matches(
    algorithm: Algorithm, held: QgsFields, parameters: Parameters, context: QgsProcessingContext, log: Log
) -> dict[str, headers.Match]:
    chosen = headers.choices(algorithm.parameterAsString(parameters, "COLUMNS", context), held.names())
    if algorithm.parameterAsBoolean(parameters, "MATCH", context):
        found = headers.match_all({**proposed(held), **chosen}, chosen)
    else:
        found = headers.match_all(chosen, chosen)
        unread = {own: match for own, match in proposed(held).items() if own not in chosen and is_input(match.field)}
        for own, match in unread.items():
            words = tr("The column “{column}” looks like {name} but is not read. Turn on “Recognise columns” if it is.")
            log.warn(words.format(column=own, name=match.field))
    for own, may in doubtful(held, found).items():
        if own not in chosen:
            log.warn(str(doubts.unsure(own, may)))
    for own, match in found.items():
        log.info(headers.became(own, match))
    return found

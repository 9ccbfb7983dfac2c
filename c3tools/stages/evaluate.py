"""Measure and rank clusters."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass

from c3tools.data import Clusters, Knowledge, Matrix, Record
from c3tools.evaluate.evaluation import Evaluation, evaluate
from c3tools.evaluate.null import Null

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class EvaluateSettings:
    top: int
    fdr: float
    seed: int


def evaluate_clusters(
    matrix: Matrix,
    clusters: Clusters,
    knowledge: Knowledge,
    null: Null | None,
    support: Mapping[str, float] | None,
    settings: EvaluateSettings,
) -> Evaluation:
    """`null` adds adjusted p-values and q-values. `support`, by gene, is only carried along."""
    evaluation = evaluate(
        matrix,
        clusters,
        network=knowledge.network,
        drivers=knowledge.drivers,
        pathways=knowledge.pathways,
        null=null,
        support=support,
        top=settings.top,
        fdr=settings.fdr,
        seed=settings.seed,
    )
    _log_outcome(evaluation.summary)
    return evaluation


def _log_outcome(summary: Record) -> None:
    permutations, fdr = summary["permutations"], summary["fdr"]
    if not summary["modules"]:
        log.warning("There is no module: no cluster has two or more genes.")
    elif permutations is None:
        log.info(
            "Clusters of two or more genes: %d. Without a null, none is tested.", summary["modules"]
        )
    elif 1 / (1 + permutations) >= fdr:
        log.warning(
            "With %d permutations no module can reach q < %g. Raise --permutations to %d or more.",
            *(permutations, fdr, 1 // fdr + 1),
        )
    else:
        log.info(
            "Clusters of two or more genes: %d, of which %d with q < %g before they are made "
            "into modules.",
            summary["modules"],
            summary["significant"],
            fdr,
        )

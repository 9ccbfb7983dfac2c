"""Prove how far clusters, ours or another tool's, can be from the optimum."""

import logging
from dataclasses import dataclass

import numpy as np

from c3tools.data import Clusters, Ints, PairData, Record, name_clusters
from c3tools.gaps import gap_percent
from c3tools.progress import progress_bar
from c3tools.solve.bounds import certify
from c3tools.solve.objective import cost, relative_gap

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class CertifySettings:
    max_size: int
    time_limit: float
    adopt_improved: bool


@dataclass(frozen=True, eq=False)
class Certified:
    best: Clusters  # better clusters if the proof turned up any, otherwise the given ones
    findings: Record


def certify_clusters(weights: PairData, clusters: Clusters, settings: CertifySettings) -> Certified:
    """`clusters` must meet the size bound. A gene that is in none of them counts as alone.

    The findings describe the given clusters or, with `adopt_improved`, the best ones.
    """
    positive, negative = weights.arrays["positive"], weights.arrays["negative"]
    labels = _labels(weights, clusters)
    with progress_bar("Bounding the gain", unit=" rounds") as bar:

        def show(bound: float) -> None:
            bar.set_postfix_str(f"at most {bound:.6g}", refresh=False)
            bar.update()

        proof = certify(
            positive - negative,
            labels,
            settings.max_size,
            time_limit=settings.time_limit,
            progress=show,
        )
    gain, adopted = proof.gain, {}
    if proof.improved_gain > proof.gain and settings.adopt_improved:
        log.info("The proof turned up better clusters, which take the place of the search's.")
        gain, labels, adopted = proof.improved_gain, proof.improved_labels, {"given_gain": gain}
    gap = relative_gap(gain, proof.gain_upper_bound)
    log.info(
        "The gain is %.6g, and no clusters gain more than %.6g (%s bound): a gap of %s.",
        *(gain, proof.gain_upper_bound, proof.bound, gap_percent(gap)),
    )
    if proof.improved_gain > gain:
        log.info(
            "Found clusters that gain %.6g; c3-certify --improved-out writes them.",
            proof.improved_gain,
        )
    if proof.timed_out:
        log.warning("Reached the time limit. The bound holds, but more time may tighten it.")
    findings = {
        "genes": len(weights.genes),
        "gain": gain,
        "cost": cost(positive, negative, labels),
        "gain_upper_bound": proof.gain_upper_bound,
        "gap": gap,
        "bound": proof.bound,
        "timed_out": proof.timed_out,
        "improved_gain": proof.improved_gain,
        "improved_gap": relative_gap(proof.improved_gain, proof.gain_upper_bound),
    }
    return Certified(name_clusters(weights.genes, proof.improved_labels), findings | adopted)


def _labels(weights: PairData, clusters: Clusters) -> Ints:
    labels = np.arange(len(weights.genes), dtype=np.int64)
    for genes in clusters.values():
        rows = weights.rows(genes)
        labels[rows] = rows[0]
    if unlisted := len(weights.genes) - sum(map(len, clusters.values())):
        log.info("Genes in no cluster, which count as singletons: %d.", unlisted)
    return labels

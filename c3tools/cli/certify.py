"""c3-certify: prove how far clusters, ours or another tool's, can be from the optimum."""

from __future__ import annotations

import logging
from typing import TYPE_CHECKING, Any

from c3tools.cli.framework import Job, Option, Tool, progress_bar
from c3tools.cli.options import CLUSTERS, MAX_SIZE, WEIGHTS, output
from c3tools.errors import DataError

if TYPE_CHECKING:
    from c3tools.data import Ints, PairData

log = logging.getLogger(__name__)


def run(job: Job) -> None:
    from c3tools.io.exchange.clusters import write_clusters
    from c3tools.io.exchange.pairs import read_weights
    from c3tools.io.exchange.records import write_record
    from c3tools.solve.bounds import certify
    from c3tools.solve.objective import cost, relative_gap

    args = job.args
    weights = read_weights(args.weights)
    positive, negative = weights.arrays["positive"], weights.arrays["negative"]
    labels = _read_labels(args, weights)
    with progress_bar("Bounding the gain", unit=" rounds") as bar:

        def show(bound: float) -> None:
            bar.set_postfix_str(f"at most {bound:.6g}", refresh=False)
            bar.update()

        proof = certify(
            positive - negative, labels, args.max_size, time_limit=args.time_limit, progress=show
        )
    gap = relative_gap(proof.gain, proof.gain_upper_bound)
    record = job.record(
        genes=len(weights.genes),
        gain=proof.gain,
        cost=cost(positive, negative, labels),
        gain_upper_bound=proof.gain_upper_bound,
        gap=gap,
        bound=proof.bound,
        timed_out=proof.timed_out,
        improved_gain=proof.improved_gain,
        improved_gap=relative_gap(proof.improved_gain, proof.gain_upper_bound),
    )
    write_record(args.output, record)
    if args.improved_out:
        write_clusters(args.improved_out, weights.genes, proof.improved_labels)

    log.info(
        "The gain is %.6g, and no clusters gain more than %.6g (%s bound): a gap of %.2f%%.",
        proof.gain,
        proof.gain_upper_bound,
        proof.bound,
        100 * gap,
    )
    if proof.improved_gain > proof.gain:
        where = "wrote them" if args.improved_out else "c3-certify --improved-out writes them"
        log.info("Found clusters that gain %.6g; %s.", proof.improved_gain, where)
    if proof.timed_out:
        log.warning("Reached the time limit. The bound holds, but more time may tighten it.")


def _read_labels(args: Any, weights: PairData) -> Ints:
    import numpy as np

    from c3tools.io.exchange.clusters import read_clusters

    clusters = read_clusters(args.clusters, weights.genes)
    labels = np.arange(len(weights.genes), dtype=np.int64)
    name, largest = max(clusters.items(), key=lambda item: len(item[1]), default=("", ()))
    if 0 < args.max_size < len(largest):
        raise DataError(
            f"cluster {name!r} has {len(largest)} genes, but --max-size is {args.max_size}",
            path=args.clusters,
            remedy=f"Give --max-size {len(largest)} or more, or 0 for no bound",
        )
    for genes in clusters.values():
        rows = weights.rows(genes)
        labels[rows] = rows[0]
    if unlisted := len(weights.genes) - sum(map(len, clusters.values())):
        log.info("Genes in no cluster, which count as singletons: %d.", unlisted)
    return labels


TOOL = Tool(
    name="c3-certify",
    summary="Prove an upper bound on the gain of any clusters under the size bound, and so how far "
    "the given ones, from any tool, can be from the optimum.",
    example="c3-certify --weights weights.npz --clusters clusters.tsv --max-size 5 "
    "-o certificate.json",
    options=(
        WEIGHTS,
        CLUSTERS,
        MAX_SIZE,
        Option(
            "time_limit",
            "number",
            "Seconds to spend on the bound at most. Less gives a weaker bound, never a wrong one.",
            default=20.0,
            minimum=0,
            run_name="certify_time_limit",
        ),
        Option(
            "improved_out",
            "output",
            "Better clusters if the proof turned up any, otherwise the given ones.",
        ),
        output("JSON record with `gain`, `gain_upper_bound` and `gap`."),
    ),
    run=run,
)

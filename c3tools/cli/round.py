"""c3-round: clusters of bounded size from the weights and the LP's distances."""

from __future__ import annotations

import logging
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from c3tools.cli.framework import Job, Option, Tool, progress_bar
from c3tools.cli.options import MAX_SIZE, SEED, SUMMARY, THREADS, WEIGHTS, output

if TYPE_CHECKING:
    from c3tools.data import PairData
    from c3tools.solve.partition import Partition

log = logging.getLogger(__name__)

METHOD = Option(
    "method",
    "choice",
    "paper is Algorithm 1; refined searches on from it; exact solves the ILP, for small inputs.",
    default="refined",
    choices=("refined", "paper", "exact"),
)
ALPHA = Option(
    "alpha",
    "number",
    "Radius of Algorithm 1's ball around a pivot. The factor-9 guarantee needs the default, 2/7.",
    default=2 / 7,
    minimum=0,
    maximum=1,
)
# Distances that went through a text file give the LP's objective to about this share.
_OBJECTIVE_SLACK = 1e-5


def run(job: Job) -> None:
    import numpy as np

    from c3tools.io.exchange.clusters import write_clusters
    from c3tools.io.exchange.pairs import read_lp, read_weights
    from c3tools.io.exchange.records import write_record
    from c3tools.solve.partition import partition

    args = job.args
    weights = read_weights(args.weights)
    solution = read_lp(args.lp, weights.genes) if args.lp else None
    guaranteed = solution is not None and _guarantee_holds(args, weights, solution)
    with progress_bar("Searching", unit=" rounds") as bar:

        def show(done: int, planned: int) -> None:
            bar.total = planned
            bar.update(done - bar.n)

        result = partition(
            weights.arrays["positive"],
            weights.arrays["negative"],
            solution.arrays["distance"] if solution else None,
            max_size=args.max_size,
            method=args.method,
            alpha=args.alpha,
            seed=args.seed,
            threads=args.threads,
            time_limit=args.time_limit,
            progress=show,
        )
    write_clusters(args.output, weights.genes, result.labels)

    sizes = np.bincount(result.labels)
    modules, singletons = int((sizes > 1).sum()), int((sizes == 1).sum())
    log.info("Modules: %d; genes alone: %d; gain: %.6g.", modules, singletons, result.gain)
    if modules == 0 and args.max_size != 1:
        _explain_singletons(weights)
    proof = _report_proof(result)
    if args.summary:
        record = job.record(
            genes=len(weights.genes),
            modules=modules,
            singletons=singletons,
            gain=result.gain,
            cost=result.cost,
            rounded_gain=result.rounded_gain,
            guaranteed=guaranteed or proof.get("optimal", False),
            **proof,
        )
        write_record(args.summary, record)


def _guarantee_holds(args: Any, weights: PairData, solution: PairData) -> bool:
    """Whether the cost is within 9 times the optimum, with a warning for each reason it is not."""
    from c3tools.solve.objective import broken_conditions

    too_large, too_light = broken_conditions(weights.arrays["positive"], weights.arrays["negative"])
    lp_bound = _lp_size_bound(solution)
    faults = {
        f"`positive` is above 1 for {too_large:,} pairs": too_large,
        f"`positive` + `negative` is below 1 for {too_light:,} pairs": too_light,
        "--alpha is not 2/7": abs(args.alpha - ALPHA.default) > 1e-4,
        "the LP did not converge": solution.meta.get("converged") is False,
        "the LP was solved for other weights": not _solved_for(weights, solution),
        f"the LP was solved for at most {lp_bound} genes a cluster": (
            0 < lp_bound < min(args.max_size or len(weights.genes), len(weights.genes))
        ),
    }
    found = [fault for fault, present in faults.items() if present]
    if found and args.method != "exact":
        log.warning("The factor-9 guarantee does not apply: %s.", "; ".join(found))
    return not found


def _lp_size_bound(solution: PairData) -> int:
    parameters = solution.meta.get("parameters")
    bound = parameters.get("max_size") if isinstance(parameters, dict) else None
    return bound if isinstance(bound, int) else 0


def _solved_for(weights: PairData, solution: PairData) -> bool:
    """By the objective, not a checksum, so that weights may have changed their file format."""
    stated = solution.meta.get("objective")
    if not isinstance(stated, int | float):
        return True
    positive, negative = weights.arrays["positive"], weights.arrays["negative"]
    objective = (negative + (positive - negative) * solution.arrays["distance"]).sum() / 2
    return bool(abs(objective - stated) <= _OBJECTIVE_SLACK * max(abs(stated), 1))


def _explain_singletons(weights: PairData) -> None:
    if (weights.arrays["positive"] > weights.arrays["negative"]).any():
        log.warning(
            "Algorithm 1 left every gene alone, although some pairs attract: the LP's distances "
            "are too large to round. Use --method refined."
        )
    else:
        log.warning(
            "Every gene is alone, as no pair has `positive` above `negative`. "
            "A lower --z-threshold or --scale accepts weaker exclusivity."
        )


def _report_proof(result: Partition) -> dict[str, Any]:
    from c3tools.solve.objective import relative_gap

    if result.gain_upper_bound is None:
        return {}
    gap = relative_gap(result.gain, result.gain_upper_bound)
    if result.timed_out:
        log.warning(
            "The ILP reached its time limit: the gain is at most %.6g, a gap of %.2f%%. The best "
            "clusters found were written. Raise the limit, or cluster fewer genes.",
            result.gain_upper_bound,
            100 * gap,
        )
    else:
        log.info("These clusters are optimal.")
    return {
        "gain_upper_bound": result.gain_upper_bound,
        "gap": gap,
        "optimal": not result.timed_out,
    }


TOOL = Tool(
    name="c3-round",
    summary="Make clusters of bounded size: round the LP's distances as the paper does, and by "
    "default search on from there for a higher gain.",
    example="c3-round --weights weights.npz --lp lp.npz --max-size 5 -o clusters.tsv",
    options=(
        WEIGHTS,
        Option(
            "lp",
            "input",
            "Distances from c3-lp. Without them the search starts from singletons, with no "
            "guarantee.",
            wired=True,
        ),
        MAX_SIZE,
        METHOD,
        ALPHA,
        Option(
            "time_limit",
            "number",
            "Seconds after which the exact method writes its best clusters and their gap.",
            default=60.0,
            minimum=0,
            run_name="exact_time_limit",
        ),
        SEED,
        THREADS,
        replace(SUMMARY, help="JSON record with the gain and the cost."),
        output("Clusters: a table of cluster and gene."),
    ),
    run=run,
)
